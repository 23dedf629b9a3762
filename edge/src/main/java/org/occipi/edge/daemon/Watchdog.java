package org.occipi.edge.daemon;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Tells systemd that the daemon is ready, and then that it lives, but only while every watched loop advances. */
final class Watchdog implements Worker.Task {
    private static final long IDLE_NS = 3_600_000_000_000L;

    private final Notifier notifier;
    private final List<LongSupplier> progress;
    private final long[] seen;
    private boolean ready;

    Watchdog(Notifier notifier, List<LongSupplier> progress) {
        this.notifier = notifier;
        this.progress = progress;
        seen = new long[progress.size()];
    }

    @Override
    public long poll() {
        if (!ready) {
            ready = true;
            notifier.send("READY=1");
        } else if (notifier.watchdogNs() > 0 && allAdvanced()) {
            notifier.send("WATCHDOG=1");
        }
        return notifier.watchdogNs() > 0 ? notifier.watchdogNs() / 3 : IDLE_NS;
    }

    private boolean allAdvanced() {
        long[] now = progress.stream().mapToLong(LongSupplier::getAsLong).toArray();
        if (IntStream.range(0, now.length).anyMatch(loop -> now[loop] == seen[loop])) {
            return false;
        }
        System.arraycopy(now, 0, seen, 0, now.length);
        return true;
    }
}
