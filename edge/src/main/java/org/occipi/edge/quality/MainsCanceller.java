package org.occipi.edge.quality;

import java.util.Arrays;

/** Runs the 50 or the 60 Hz notch, whichever is detected; both run until detection can tell. */
final class MainsCanceller {
    private static final int[] HERTZ = {50, 60};
    private static final int NEITHER = -1;

    private final MainsNotch[] notches = new MainsNotch[HERTZ.length];
    private final MainsDetector[] detectors = new MainsDetector[HERTZ.length];
    private final MainsNotch[][] byChoice;
    private final boolean detecting;
    private MainsNotch[] active;
    private int chosen;
    private int warmUpBlocks;

    MainsCanceller(Mains mains, double rateHz, int channels, int blockFrames, QualityParameters params) {
        warmUpBlocks = params.mainsBlocks();
        detecting = mains == Mains.AUTO;
        chosen = switch (mains) {
            case HZ_50 -> 0;
            case HZ_60 -> 1;
            case AUTO, OFF -> NEITHER;
        };
        Arrays.setAll(notches, i -> new MainsNotch(HERTZ[i], rateHz, channels, params));
        Arrays.setAll(detectors, i -> new MainsDetector(HERTZ[i], rateHz, channels, blockFrames, params));
        byChoice = new MainsNotch[][] {{}, {notches[0]}, {notches[1]}};
        active = detecting ? notches : byChoice[chosen - NEITHER];
    }

    /** Moves on by a frame and writes the hum expected in it. */
    void predict(double[] hum) {
        Arrays.fill(hum, 0);
        for (MainsNotch notch : active) {
            notch.predict(hum);
        }
    }

    /** Writes the hum expected so many frames from now, without moving on. */
    void predictAhead(int frames, double[] hum) {
        Arrays.fill(hum, 0);
        for (MainsNotch notch : active) {
            notch.predictAhead(frames, hum);
        }
    }

    void learn(double[] residual) {
        for (MainsNotch notch : active) {
            notch.learn(residual);
        }
    }

    void endBlock(BlockStatistics block, int usableChannels) {
        for (MainsNotch notch : active) {
            notch.endBlock(block, usableChannels);
        }
        if (!detecting) {
            return;
        }
        for (MainsDetector detector : detectors) {
            detector.accept(block.differenceWithHum, usableChannels);
        }
        int stronger = detectors[1].tonePower() > detectors[0].tonePower() ? 1 : 0;
        int found = detectors[stronger].isPresent() ? stronger : NEITHER;
        if (found != NEITHER && found != chosen && warmUpBlocks == 0) {
            notches[found].restart();
        }
        chosen = found;
        warmUpBlocks = chosen == NEITHER ? Math.max(0, warmUpBlocks - 1) : 0;
        active = warmUpBlocks > 0 ? notches : byChoice[chosen - NEITHER];
    }

    /** After a gap, whose length may be a guess. */
    void restart() {
        for (int i = 0; i < notches.length; i++) {
            notches[i].restart();
            detectors[i].interrupt();
        }
    }

    /** For a channel that has no signal. */
    void forget(int channel) {
        for (MainsNotch notch : notches) {
            notch.forget(channel);
        }
    }

    /** The mains frequency being removed, or 0. */
    int hertz() {
        return chosen == NEITHER ? 0 : HERTZ[chosen];
    }
}
