package org.occipi.edge.evidence;

import java.util.Arrays;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.hal.SignalFormat;

/** From frames to each line's whitened amplitudes and their precision. Decoding and training share it. */
final class WhitenedLines {
    /** Each line's whitening, and its shrinkage, is renewed once in so many steps. */
    private static final int TURNS = 9;

    private final EvidenceParameters params;
    private final int allChannels;
    private final Demodulator demodulator;
    private final NoiseWhitening whitening;
    private final LineNoise[] noise;
    private final DecoyLines[] decoys;
    private final int[][] neighbours;
    private final Phasors[] whitened;
    private final Phasors[] shrunk;
    private final double[] precision;
    private final double[] frame;
    private int usable;
    private int active;
    private int tracked;
    private int relearnSteps;
    private int heldSteps = 1;
    private boolean trusted;
    private boolean learnt;
    private int turn;

    WhitenedLines(SignalFormat format, Harmonics lines, EvidenceParameters params) {
        this.params = params;
        int channels = format.channelCount();
        FrontEnd.check(format);
        allChannels = -1 >>> (Integer.SIZE - channels);
        usable = allChannels;
        active = allChannels;
        tracked = allChannels;
        demodulator = new Demodulator(format, lines);
        whitening = new NoiseWhitening(channels);
        noise = new LineNoise[lines.size()];
        Arrays.setAll(noise, line -> new LineNoise(channels, params));
        decoys = new DecoyLines[lines.size()];
        Arrays.setAll(decoys, line -> new DecoyLines(channels, params));
        neighbours = new int[lines.size()][];
        Arrays.setAll(neighbours, line -> lines.near(line, params.decoyReachHz()));
        whitened = Phasors.array(lines.size(), channels);
        shrunk = Phasors.array(lines.size(), channels);
        precision = new double[lines.size()];
        frame = new double[channels];
    }

    /** Takes a frame as a decoder does; true if it ends a step. */
    boolean accept(double[] frameMicrovolts, int usableChannels, boolean hold) {
        usable &= usableChannels;
        if (hold) {
            // The frame lies in this step's window and in the next one's.
            heldSteps = 2;
        }
        for (int c = 0; c < frame.length; c++) {
            frame[c] = (usableChannels >> c & 1) != 0 ? frameMicrovolts[c] : 0;
        }
        if (!demodulator.accept(frame)) {
            return false;
        }
        boolean changed = reviewChannels();
        usable = allChannels;
        trusted = heldSteps == 0 && active != 0;
        boolean learning = heldSteps == 0 && tracked != 0;
        heldSteps = Math.max(0, heldSteps - 1);
        turn = (turn + 1) % (TURNS * Onsets.SPACING_STEPS);
        learnt |= learning;
        for (int line = 0; line < noise.length; line++) {
            if (changed) {
                noise[line].refresh(active, whitening);
            }
            precision[line] = learning ? noise[line].learn(demodulator.value(line), active) : 0;
            if (line % TURNS == turn % TURNS) {
                noise[line].refresh(active, whitening);
                decoys[line].refresh();
            }
            noise[line].whiten(demodulator.value(line), whitened[line]);
            decoys[line].shrink(demodulator.value(line), whitened[line], precision[line], shrunk[line]);
        }
        if (turn % Onsets.SPACING_STEPS == 0) {
            learnDecoys();
        }
        return true;
    }

    private void learnDecoys() {
        for (DecoyLines line : decoys) {
            line.endBlock(Integer.bitCount(active));
        }
        for (int line = 0; line < decoys.length; line++) {
            boolean disturbed = false;
            for (int neighbour : neighbours[line]) {
                disturbed |= decoys[neighbour].isResponding();
            }
            if (!disturbed) {
                decoys[line].learn();
            }
        }
    }

    void restart() {
        demodulator.restart();
        heldSteps = 2;
        for (int line = 0; line < noise.length; line++) {
            noise[line].forgetPhase();
            decoys[line].forgetPhase();
        }
    }

    /** Moves a line to the frequency at which it really shows. */
    void tune(int line, double hz) {
        demodulator.tune(line, hz);
    }

    /** Keeps the line's decoys from learning for a few seconds. */
    void noteResponse(int line) {
        decoys[line].noteResponse();
    }

    double stepS() {
        return demodulator.stepS();
    }

    /** Whether the last step was free of held frames and had a channel to use. */
    boolean isTrusted() {
        return trusted;
    }

    /** The channels in use, as a mask. */
    int activeChannels() {
        return active;
    }

    /** A line's amplitudes in units of the noise: at rest, a sum over n steps has variance n on each channel. */
    Phasors whitened(int line) {
        return whitened[line];
    }

    /** The same, less what the {@link DecoyLines} put down to the person's own rhythms. Decisions rest on these. */
    Phasors shrunk(int line) {
        return shrunk[line];
    }

    /** How much the last step counts. */
    double precision(int line) {
        return precision[line];
    }

    /** Drops channels at once and takes them back once their noise is known again; true if the active ones changed. */
    private boolean reviewChannels() {
        int before = active;
        int back = usable & ~tracked;
        tracked = usable;
        active &= usable;
        if (back != 0) {
            relearnSteps = params.relearnSteps();
            for (LineNoise line : noise) {
                line.forgetChannels(back);
            }
        }
        if (heldSteps == 0 && relearnSteps > 0) {
            relearnSteps--;
        }
        // With nothing in use there is nothing to wait for: the noise is then learnt anew.
        if (active != tracked && (relearnSteps == 0 || active == 0 || !learnt)) {
            for (LineNoise line : noise) {
                line.forgetLongMemory();
            }
            active = tracked;
        }
        return active != before;
    }
}
