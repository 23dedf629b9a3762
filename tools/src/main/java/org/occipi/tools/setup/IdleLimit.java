package org.occipi.tools.setup;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.internal.Worker;

/** Notices that nothing has been typed for long. A connection that dies without a word looks just like that. */
final class IdleLimit extends FilterInputStream {
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Worker.threads("occipi-idle"));
    private final Duration limit;
    private final Runnable onIdle;
    private @Nullable ScheduledFuture<?> pending;

    IdleLimit(InputStream typed, Duration limit, Runnable onIdle) {
        super(typed);
        this.limit = limit;
        this.onIdle = onIdle;
        timer.setRemoveOnCancelPolicy(true);
        restart();
    }

    @Override
    public int read() throws IOException {
        int next = super.read();
        restart();
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        restart();
        return count;
    }

    private void restart() {
        if (pending != null) {
            pending.cancel(false);
        }
        pending = timer.schedule(onIdle, limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Leaves the terminal open. */
    @Override
    public void close() {
        timer.shutdownNow();
    }
}
