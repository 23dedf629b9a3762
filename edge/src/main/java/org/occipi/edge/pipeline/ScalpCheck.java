package org.occipi.edge.pipeline;

import java.util.Arrays;

/**
 * Tells which electrodes could be on a scalp, by their microvolts. The front end only compares electrodes with each
 * other and with their past, so it soon takes a cap that has slipped as a whole for the new normal. This check never
 * holds decoding up: it only tells whether the person can be heard.
 */
final class ScalpCheck {
    private static final double BLOCK_S = 0.5;

    /** Without offset and hum, no EEG stays this loud. An electrode that has lost the skin drifts and crackles by more. */
    private static final double LOUD_RMS_MICROVOLTS = 100;

    /** White noise below this is the amplifier's own, or what is left of hum. Muscle is white too, but louder. */
    private static final double QUIET_RMS_MICROVOLTS = 5;

    /** The second difference's power over the signal's: 6 for white noise, and up to 3 for EEG. */
    private static final double WHITE_RATIO = 4;

    private final int blockFrames;
    private final double[] last;
    private final double[] slope;
    private final double[] energy;
    private final double[] roughness;
    private int frames;
    private int offScalp;

    ScalpCheck(int channels, double rateHz) {
        blockFrames = (int) Math.round(BLOCK_S * rateHz);
        last = new double[channels];
        slope = new double[channels];
        energy = new double[channels];
        roughness = new double[channels];
    }

    /** Takes a frame as the front end has conditioned it. */
    void accept(double[] microvolts) {
        for (int c = 0; c < last.length; c++) {
            double bend = microvolts[c] - last[c] - slope[c];
            slope[c] = microvolts[c] - last[c];
            last[c] = microvolts[c];
            energy[c] += microvolts[c] * microvolts[c];
            roughness[c] += bend * bend;
        }
        if (++frames == blockFrames) {
            endBlock();
        }
    }

    /** A bit for each electrode whose last half second cannot have been EEG. */
    int offScalp() {
        return offScalp;
    }

    private void endBlock() {
        offScalp = 0;
        for (int c = 0; c < last.length; c++) {
            double rms = Math.sqrt(energy[c] / frames);
            if (rms > LOUD_RMS_MICROVOLTS || (rms < QUIET_RMS_MICROVOLTS && roughness[c] > WHITE_RATIO * energy[c])) {
                offScalp |= 1 << c;
            }
        }
        frames = 0;
        Arrays.fill(energy, 0);
        Arrays.fill(roughness, 0);
    }
}
