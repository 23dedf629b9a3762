package org.occipi.edge.quality;

import java.util.Arrays;

/**
 * Tells whether there is a steady tone near one mains frequency. Each block gives a phasor for every channel. A tone
 * turns them all by the same small angle from block to block and noise by any angle, so a t-test on the turn finds it,
 * whatever the unit and whatever bursts come between.
 */
final class MainsDetector {
    private final QualityParameters params;
    private final double[] cosine;
    private final double[] sine;
    private final double blockRe;
    private final double blockIm;
    private final double maxTurnRadians;
    private final double[] lastRe;
    private final double[] lastIm;
    private double lastPower;
    private double turnRe;
    private double turnIm;
    private double turnSquares;
    private double tonePower;
    private int blocksMissing;

    MainsDetector(double mainsHz, double rateHz, int channels, int blockFrames, QualityParameters params) {
        this.params = params;
        double radians = 2 * Math.PI * mainsHz / rateHz;
        cosine = new double[blockFrames];
        sine = new double[blockFrames];
        Arrays.setAll(cosine, i -> Math.cos(radians * i));
        Arrays.setAll(sine, i -> Math.sin(radians * i));
        blockRe = Math.cos(radians * blockFrames);
        blockIm = Math.sin(radians * blockFrames);
        maxTurnRadians = 2 * Math.PI * params.mainsOffsetHz() * blockFrames / rateHz;
        blocksMissing = params.mainsGoneBlocks();
        lastRe = new double[channels];
        lastIm = new double[channels];
    }

    /** Takes one block of the signal before the notch, a row for each channel. */
    void accept(double[][] block, int usableChannels) {
        double lagRe = 0;
        double lagIm = 0;
        double power = 0;
        for (int channel = 0; channel < block.length; channel++) {
            double re = 0;
            double im = 0;
            if ((usableChannels >> channel & 1) != 0) {
                double[] row = block[channel];
                for (int i = 0; i < row.length; i++) {
                    re += row[i] * cosine[i];
                    im -= row[i] * sine[i];
                }
            }
            lagRe += re * lastRe[channel] + im * lastIm[channel];
            lagIm += im * lastRe[channel] - re * lastIm[channel];
            power += re * re + im * im;
            // Where a tone of exactly the nominal frequency will be one block on.
            lastRe[channel] = re * blockRe - im * blockIm;
            lastIm[channel] = re * blockIm + im * blockRe;
        }
        double norm = Math.sqrt(power) * Math.sqrt(lastPower);
        lastPower = power;
        if (norm > 0) {
            tonePower += (Math.sqrt(lagRe * lagRe + lagIm * lagIm) - tonePower) / params.mainsBlocks();
            test(lagRe / norm, lagIm / norm);
        }
    }

    private void test(double re, double im) {
        double keep = 1 - 1.0 / params.mainsBlocks();
        turnRe = keep * turnRe + re;
        turnIm = keep * turnIm + im;
        turnSquares = keep * keep * turnSquares + re * re + im * im;
        double length = Math.sqrt(turnRe * turnRe + turnIm * turnIm);
        boolean near = turnRe > length * Math.cos(maxTurnRadians);
        double t = near ? length / Math.sqrt(turnSquares / 2) : 0;
        if (t > params.mainsFoundT() || (isPresent() && t > params.mainsGoneT())) {
            blocksMissing = 0;
        } else if (isPresent()) {
            blocksMissing++;
        }
    }

    /** The next block does not continue the last one. */
    void interrupt() {
        lastPower = 0;
    }

    boolean isPresent() {
        return blocksMissing < params.mainsGoneBlocks();
    }

    /** Of use only for comparing two detectors on one signal. */
    double tonePower() {
        return isPresent() ? tonePower : 0;
    }
}
