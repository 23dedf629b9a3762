package org.occipi.hal.gpio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Counts delays to within 1/16 of their size. One thread records, without allocating; any may read. */
final class LatenessHistogram {
    private static final int PRECISION_BITS = 4;
    private static final int PER_OCTAVE = 1 << PRECISION_BITS;

    private final AtomicLongArray counts = new AtomicLongArray(Long.SIZE * PER_OCTAVE);
    private final AtomicLong total = new AtomicLong();
    private volatile long maxNs;

    void add(long latenessNs) {
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(latenessNs) - PRECISION_BITS - 1);
        counts.incrementAndGet(shift * PER_OCTAVE + (int) (latenessNs >> shift));
        total.incrementAndGet();
        if (latenessNs > maxNs) {
            maxNs = latenessNs;
        }
    }

    long count() {
        return total.get();
    }

    long maxNs() {
        return maxNs;
    }

    /** The upper end of the bin that holds this quantile; 0 before the first delay. */
    long quantileNs(double quantile) {
        long wanted = (long) Math.ceil(quantile * total.get());
        int bin = 0;
        for (long seen = counts.get(0); seen < wanted; seen += counts.get(bin)) {
            bin++;
        }
        int shift = Math.max(0, bin / PER_OCTAVE - 1);
        return Math.min(maxNs, ((bin - (long) shift * PER_OCTAVE + 1) << shift) - 1);
    }
}
