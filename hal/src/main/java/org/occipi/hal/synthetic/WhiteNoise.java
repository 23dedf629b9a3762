package org.occipi.hal.synthetic;

import java.util.SplittableRandom;

/** Seeded noise of unit variance that is the same on every JDK. */
final class WhiteNoise {
    private static final double MEAN = 4 * 65_535 / 2.0;
    private static final double DEVIATION = 65_536 / Math.sqrt(3);

    private final SplittableRandom random;

    WhiteNoise(SplittableRandom random) {
        this.random = random;
    }

    /** The sum of four uniform numbers: near enough to Gaussian once it has been filtered. */
    double next() {
        long bits = random.nextLong();
        long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
        return (sum - MEAN) / DEVIATION;
    }
}
