package org.occipi.hal.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Reads the JVM's per-thread allocation counters. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** The bytes that the work allocates on this thread. */
    public static long during(Runnable work) {
        THREADS.getCurrentThreadAllocatedBytes();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** The bytes that a thread has allocated since it started. */
    public static long of(Thread thread) {
        return THREADS.getThreadAllocatedBytes(thread.getId());
    }
}
