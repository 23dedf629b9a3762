package org.occipi.hal.synthetic;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.gpio.Leds;

/**
 * What flashes evoke in the synthetic person: a small visual response to each, and an N200 and a P300 to one that
 * includes the attended LED. It stands where the LEDs would, so it answers only what was really flashed, when it was.
 */
public final class FlashResponse implements SignalComponent, Leds {
    private static final int OVERLAPPING = 8;
    private static final double LASTS_S = 0.8;
    /** At the top of what people show, so that a demonstration is quick. */
    private static final double P300_MICROVOLTS = 15;

    private final Gaze attention;
    private final double[] visual;
    private final double[] parietal;
    private final SplittableRandom random;
    private final AtomicInteger unseen = new AtomicInteger();
    private final double[] onsetsS = new double[OVERLAPPING];
    private final double[] strengths = new double[OVERLAPPING];
    private int next;

    public FlashResponse(SignalFormat format, Gaze attention, long seed) {
        this.attention = attention;
        this.visual = Scalp.pattern(format, 0, -4, 1.6);
        this.parietal = Scalp.pattern(format, 0, -1.3, 2);
        this.random = new SplittableRandom(seed);
        Arrays.fill(onsetsS, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void flash(int mask, long durationNs) {
        unseen.accumulateAndGet(mask, (lit, more) -> lit | more);
    }

    @Override
    public void flicker() {}

    @Override
    public void hold(int mask) {}

    @Override
    public void addTo(double[] frameMicrovolts, double timeS) {
        int lit = unseen.getAndSet(0);
        if (lit != 0) {
            int target = attention.targetAt(timeS);
            boolean attended = target >= 0 && (lit >>> target & 1) != 0;
            onsetsS[next] = timeS;
            strengths[next] = attended ? 0.7 + 0.6 * random.nextDouble() : 0;
            next = (next + 1) % OVERLAPPING;
        }
        double occipital = 0;
        double central = 0;
        for (int k = 0; k < OVERLAPPING; k++) {
            double afterS = timeS - onsetsS[k];
            if (afterS < LASTS_S) {
                occipital += 1.5 * wave(afterS, 0.1, 0.02)
                        - 0.7 * strengths[k] * P300_MICROVOLTS * wave(afterS, 0.19, 0.025);
                central += strengths[k] * P300_MICROVOLTS * wave(afterS, 0.33, 0.06);
            }
        }
        for (int channel = 0; channel < frameMicrovolts.length; channel++) {
            frameMicrovolts[channel] += occipital * visual[channel] + central * parietal[channel];
        }
    }

    private static double wave(double timeS, double peakS, double widthS) {
        double distance = (timeS - peakS) / widthS;
        return Math.exp(-distance * distance / 2);
    }
}
