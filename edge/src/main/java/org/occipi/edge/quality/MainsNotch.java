package org.occipi.edge.quality;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An adaptive canceller, which is a notch 1 Hz wide at the mains frequency and at each harmonic, on an oscillator that
 * locks to the hum. It therefore stays centred when the mains or the amplifier's clock is off. Its weights follow a
 * Kalman filter, which also separates harmonics that sampling folds onto each other.
 *
 * <p>A harmonic that is folded into the EEG's band may share its frequency with a target. So it is never taken to
 * exceed the fundamental, and is tracked slowly unless it is too strong to be a response.
 */
final class MainsNotch {
    private static final int HIGHEST_HARMONIC = 7;

    /** A converter's own filter leaves too little of higher ones to fold. */
    private static final int HIGHEST_FOLDED_HARMONIC = 3;

    private static final double BAND_LOW_HZ = 2;
    private static final double BAND_HIGH_HZ = 69;

    private final QualityParameters params;
    private final double rateHz;
    private final double nominalRadians;
    private final int[] orders;
    private final boolean[] inBand;
    private final int lockingFrames;
    private final KalmanGain kalman;

    /** These have two entries for each tone: its cosine's and its sine's. */
    private final double[] regressors;

    private final double[] lockingVariances;
    private final double[] lockedVariances;

    /** By tone and channel: the hum is inPhase cos + quadrature sin. */
    private final double[][] inPhase;

    private final double[][] quadrature;
    private final double[] lastInPhase;
    private final double[] lastQuadrature;
    private double radians;
    private double stepRe;
    private double stepIm;
    private double phaseRe = 1;
    private double phaseIm;
    private long frames;

    MainsNotch(double mainsHz, double rateHz, int channels, QualityParameters params) {
        this.params = params;
        this.rateHz = rateHz;
        nominalRadians = 2 * Math.PI * mainsHz / rateHz;
        orders = orders(mainsHz, rateHz);
        inBand = new boolean[orders.length];
        // Until the oscillator has locked, every tone is tracked at the full width.
        lockingFrames = (int) (params.mainsBlocks() * BlockStatistics.SECONDS * rateHz);
        kalman = new KalmanGain(orders.length);
        regressors = new double[2 * orders.length];
        lockingVariances = new double[regressors.length];
        Arrays.fill(lockingVariances, walkVariance(1 / (Math.PI * params.notchWidthHz())));
        lockedVariances = lockingVariances.clone();
        for (int tone = 1; tone < orders.length; tone++) {
            inBand[tone] = foldedHz(orders[tone] * mainsHz, rateHz) < BAND_HIGH_HZ;
        }
        inPhase = new double[orders.length][channels];
        quadrature = new double[orders.length][channels];
        lastInPhase = new double[channels];
        lastQuadrature = new double[channels];
        tune(nominalRadians);
    }

    /** A harmonic that folds onto 0 Hz or onto the fundamental is removed with those. */
    private static int[] orders(double mainsHz, double rateHz) {
        return IntStream.rangeClosed(1, HIGHEST_HARMONIC)
                .filter(order -> order <= HIGHEST_FOLDED_HARMONIC || order * mainsHz < rateHz / 2)
                .filter(order -> {
                    double hertz = foldedHz(order * mainsHz, rateHz);
                    return order == 1
                            || (hertz > BAND_LOW_HZ && Math.abs(hertz - foldedHz(mainsHz, rateHz)) > BAND_LOW_HZ);
                })
                .toArray();
    }

    /** That which makes the settled filter forget with this time constant. */
    private double walkVariance(double memoryS) {
        return 2 / (memoryS * rateHz * memoryS * rateHz);
    }

    private static double foldedHz(double hertz, double rateHz) {
        return Math.abs(Math.IEEEremainder(hertz, rateHz));
    }

    /** Moves on by a frame and adds the hum expected in it. */
    void predict(double[] hum) {
        turn(stepRe, stepIm);
        addHum(phaseRe, phaseIm, hum);
    }

    /** Adds the hum expected so many frames from now, without moving on. */
    void predictAhead(int framesAhead, double[] hum) {
        double re = Math.cos(radians * framesAhead);
        double im = Math.sin(radians * framesAhead);
        addHum(phaseRe * re - phaseIm * im, phaseRe * im + phaseIm * re, hum);
    }

    private void addHum(double cosine, double sine, double[] hum) {
        double re = cosine;
        double im = sine;
        for (int tone = 0, order = 1; tone < orders.length; tone++) {
            for (; order < orders[tone]; order++) {
                double next = re * cosine - im * sine;
                im = re * sine + im * cosine;
                re = next;
            }
            regressors[2 * tone] = re;
            regressors[2 * tone + 1] = im;
            double[] a = inPhase[tone];
            double[] b = quadrature[tone];
            for (int channel = 0; channel < hum.length; channel++) {
                hum[channel] += a[channel] * re + b[channel] * im;
            }
        }
    }

    /** Learns from what was left of the predicted frame. */
    void learn(double[] residual) {
        double[] gain = kalman.next(regressors, ++frames < lockingFrames ? lockingVariances : lockedVariances);
        for (int tone = 0; tone < orders.length; tone++) {
            double re = gain[2 * tone];
            double im = gain[2 * tone + 1];
            double[] a = inPhase[tone];
            double[] b = quadrature[tone];
            for (int channel = 0; channel < residual.length; channel++) {
                a[channel] += residual[channel] * re;
                b[channel] += residual[channel] * im;
            }
        }
    }

    void endBlock(BlockStatistics block, int usableChannels) {
        lock(usableChannels, block.frames());
        for (int tone = 1; tone < orders.length; tone++) {
            if (inBand[tone]) {
                restrain(tone, block, usableChannels);
            }
        }
    }

    /** A phase-locked loop: the rotation of the weights since the last call corrects phase and frequency. */
    private void lock(int usableChannels, int framesSince) {
        double[] a = inPhase[0];
        double[] b = quadrature[0];
        double re = 0;
        double im = 0;
        for (int channel = 0; channel < a.length; channel++) {
            if ((usableChannels >> channel & 1) != 0) {
                re += a[channel] * lastInPhase[channel] + b[channel] * lastQuadrature[channel];
                im += a[channel] * lastQuadrature[channel] - b[channel] * lastInPhase[channel];
            }
        }
        double length = Math.sqrt(re * re + im * im);
        if (length > 0) {
            re /= length;
            im /= length;
            turn(re, im);
            for (int channel = 0; channel < a.length; channel++) {
                double turned = a[channel] * re - b[channel] * im;
                b[channel] = a[channel] * im + b[channel] * re;
                a[channel] = turned;
            }
            double limit = 2 * Math.PI * params.mainsOffsetHz() / rateHz;
            double wanted = radians + params.lockGain() * im / framesSince;
            tune(Math.max(nominalRadians - limit, Math.min(nominalRadians + limit, wanted)));
        }
        System.arraycopy(a, 0, lastInPhase, 0, a.length);
        System.arraycopy(b, 0, lastQuadrature, 0, b.length);
        // Rounding would otherwise let the oscillator's amplitude creep.
        turn(1 / Math.sqrt(phaseRe * phaseRe + phaseIm * phaseIm), 0);
    }

    /** The memory shortens with the square of the harmonic's amplitude over the power of the EEG. */
    private void restrain(int tone, BlockStatistics block, int usableChannels) {
        double squares = 0;
        double eegPower = Double.MIN_NORMAL;
        for (int channel = 0; channel < lastInPhase.length; channel++) {
            double amplitude = amplitude(tone, channel);
            double limit = amplitude(0, channel);
            if (amplitude > limit) {
                inPhase[tone][channel] *= limit / amplitude;
                quadrature[tone][channel] *= limit / amplitude;
            } else if ((usableChannels >> channel & 1) != 0) {
                squares += amplitude * amplitude;
            }
            eegPower += (usableChannels >> channel & 1) * block.energy[channel] / block.frames();
        }
        double memoryS = params.strongFoldMemoryS() * Math.max(1, eegPower / squares);
        Arrays.fill(lockedVariances, 2 * tone, 2 * tone + 2, walkVariance(Math.min(memoryS, params.weakFoldMemoryS())));
    }

    private double amplitude(int tone, int channel) {
        double a = inPhase[tone][channel];
        double b = quadrature[tone][channel];
        return Math.sqrt(a * a + b * b);
    }

    /** Forgets the hum's phase and amplitude, and keeps its frequency. */
    void restart() {
        frames = 0;
        kalman.reset();
        for (int channel = 0; channel < lastInPhase.length; channel++) {
            forget(channel);
        }
    }

    void forget(int channel) {
        for (int tone = 0; tone < orders.length; tone++) {
            inPhase[tone][channel] = 0;
            quadrature[tone][channel] = 0;
        }
        lastInPhase[channel] = 0;
        lastQuadrature[channel] = 0;
    }

    private void tune(double radiansPerFrame) {
        radians = radiansPerFrame;
        stepRe = Math.cos(radians);
        stepIm = Math.sin(radians);
    }

    private void turn(double re, double im) {
        double next = phaseRe * re - phaseIm * im;
        phaseIm = phaseRe * im + phaseIm * re;
        phaseRe = next;
    }
}
