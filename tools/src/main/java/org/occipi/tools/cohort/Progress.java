package org.occipi.tools.cohort;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Says how far a long job is, a tenth at a time and never more often than every two seconds. Any thread may call. */
public final class Progress {
    private static final long QUIET_NS = 2_000_000_000L;

    private final PrintWriter err;
    private final LongSupplier clockNs;

    public Progress(PrintWriter err, LongSupplier clockNs) {
        this.err = err;
        this.clockNs = clockNs;
    }

    /** Does the work for every item on all cores, and keeps the order. */
    public <T, R> List<R> map(String job, List<T> items, Function<? super T, ? extends R> work) {
        err.println(job + "...");
        AtomicInteger done = new AtomicInteger();
        AtomicLong saidNs = new AtomicLong(clockNs.getAsLong());
        return items.parallelStream()
                .<R>map(item -> {
                    R result = work.apply(item);
                    int count = done.incrementAndGet();
                    long nowNs = clockNs.getAsLong();
                    boolean newTenth = 10L * count / items.size() > 10L * (count - 1) / items.size();
                    if (newTenth && count < items.size() && nowNs - saidNs.get() >= QUIET_NS) {
                        saidNs.set(nowNs);
                        err.println(job + ": " + count + " of " + items.size());
                    }
                    return result;
                })
                .toList();
    }

    public void note(String text) {
        err.println("occipi: " + text);
    }
}
