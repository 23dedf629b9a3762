package org.occipi.tools.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** What one call costs its thread, in CPU time, so that other programs matter little. */
record Timing(double medianUs, double p999Us, double meanUs, double bytes, int calls) {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int MAX_CALLS = 1_000_000;

    /** Warms up for half of the seconds and measures for the other half, each for at least {@code minCalls}. */
    static Timing of(Runnable work, double seconds, int minCalls) {
        long[] costsNs = new long[MAX_CALLS];
        run(work, seconds / 2, minCalls, costsNs);
        // The first reading of the counter may itself allocate.
        THREADS.getCurrentThreadAllocatedBytes();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        int calls = run(work, seconds / 2, minCalls, costsNs);
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        long[] sorted = Arrays.stream(costsNs, 0, calls).sorted().toArray();
        return new Timing(
                quantile(sorted, 0.5) / 1e3,
                quantile(sorted, 0.999) / 1e3,
                Arrays.stream(sorted).average().orElseThrow() / 1e3,
                (double) bytes / calls,
                calls);
    }

    /** The smallest value that at least this share of them does not exceed. */
    static long quantile(long[] sorted, double share) {
        return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
    }

    private static int run(Runnable work, double seconds, int minCalls, long[] costsNs) {
        long startNs = THREADS.getCurrentThreadCpuTime();
        long lastNs = startNs;
        int calls = 0;
        while (calls < costsNs.length && (calls < minCalls || lastNs - startNs < seconds * 1e9)) {
            work.run();
            long nowNs = THREADS.getCurrentThreadCpuTime();
            costsNs[calls++] = nowNs - lastNs;
            lastNs = nowNs;
        }
        return calls;
    }
}
