package org.occipi.edge.decode;

import java.util.Arrays;

/** The pipeline's output for one decoder step. Reused: copy what must outlive the call that delivers it. */
public final class Step {
    private final Decision decision;
    private final ChannelState[] channels;
    private final int[] partners;
    private long gaps;
    private double timeS;
    private SignalState signal = SignalState.ARTIFACT;
    private int mainsHz;
    private int offScalp;

    public Step(int targets, int channelCount) {
        decision = new Decision(targets);
        channels = new ChannelState[channelCount];
        partners = new int[channelCount];
        Arrays.fill(channels, ChannelState.GOOD);
    }

    public Decision decision() {
        return decision;
    }

    /** The time of the newest sample seen, in seconds of signal, gaps included. */
    public double timeS() {
        return timeS;
    }

    public SignalState signal() {
        return signal;
    }

    /** The mains frequency being removed, or 0 while none is detected. */
    public int mainsHz() {
        return mainsHz;
    }

    /** The share of the electrodes that are good and could be on a scalp, from 0 to 1. */
    public double goodChannelShare() {
        int faulty = 0;
        for (int c = 0; c < channels.length; c++) {
            faulty += channels[c] == ChannelState.GOOD && (offScalp >> c & 1) == 0 ? 0 : 1;
        }
        return faulty == 0 ? 1 : 1 - (double) faulty / channels.length;
    }

    /** Takes a bit for each electrode whose signal cannot be EEG, whether or not it has been set aside. */
    public void setOffScalp(int channelMask) {
        offScalp = channelMask;
    }

    public ChannelState channel(int channel) {
        return channels[channel];
    }

    /** The electrode that a bridged one copies. */
    public int bridgedWith(int channel) {
        return partners[channel];
    }

    /** How many gaps have made decoding start afresh so far. */
    public long gaps() {
        return gaps;
    }

    public void setGaps(long count) {
        gaps = count;
    }

    public void setChannel(int channel, ChannelState state, int partner) {
        channels[channel] = state;
        partners[channel] = partner;
    }

    public void set(double newestSampleS, SignalState state, int detectedMainsHz) {
        timeS = newestSampleS;
        signal = state;
        mainsHz = detectedMainsHz;
    }

    public void copyFrom(Step other) {
        decision.copyFrom(other.decision);
        System.arraycopy(other.channels, 0, channels, 0, channels.length);
        System.arraycopy(other.partners, 0, partners, 0, partners.length);
        gaps = other.gaps;
        offScalp = other.offScalp;
        set(other.timeS, other.signal, other.mainsHz);
    }
}
