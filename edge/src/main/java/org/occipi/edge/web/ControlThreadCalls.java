package org.occipi.edge.web;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Work that a request needs done on the control thread, in the order asked. The request waits for that thread, and
 * never the reverse. The queue holds at most one call for each request thread and one of each kind of stop.
 */
final class ControlThreadCalls {
    private static final long TIMEOUT_S = 3;

    private final Set<Runnable> pending = new LinkedHashSet<>();
    private @Nullable Runnable wake;
    private boolean justRan;

    synchronized void wakeWith(Runnable wakeControl) {
        wake = wakeControl;
    }

    /** After a call the other services get a prompt tick, to follow what it has changed. */
    synchronized boolean needsTicks() {
        return wake == null || justRan;
    }

    /** Work that is not taken up in time is never done. */
    <T> T call(Callable<T> work) throws HttpError {
        FutureTask<T> call = new FutureTask<>(work);
        post(call);
        try {
            return call.get(TIMEOUT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        } catch (TimeoutException e) {
            throw busy();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            call.cancel(false);
            synchronized (this) {
                pending.remove(call);
            }
        }
    }

    /** Never refused or cancelled. Posted again, the same work moves behind whatever might undo it. */
    synchronized void post(Runnable work) {
        pending.remove(work);
        pending.add(work);
        if (wake != null) {
            wake.run();
        }
    }

    /** For the control thread. */
    void runPending() {
        List<Runnable> calls = takeAll();
        for (int i = 0; i < calls.size(); i++) {
            calls.get(i).run();
        }
    }

    /** For the control thread's last turn: stops are carried out, and nothing else is. */
    void finish() {
        takeAll().stream().filter(work -> !(work instanceof FutureTask)).forEach(Runnable::run);
    }

    private synchronized List<Runnable> takeAll() {
        justRan = !pending.isEmpty();
        List<Runnable> calls = justRan ? List.copyOf(pending) : List.of();
        pending.clear();
        return calls;
    }

    private static HttpError busy() {
        return new HttpError(503, "The box is too busy to answer. Try again.");
    }
}
