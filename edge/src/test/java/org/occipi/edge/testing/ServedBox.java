package org.occipi.edge.testing;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.history.internal.Advice;
import org.occipi.edge.history.internal.History;
import org.occipi.edge.history.internal.HistoryRoutes;
import org.occipi.edge.web.Box;
import org.occipi.edge.web.StatusPage;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.DeviceException;
import org.occipi.hal.testing.Await;

/** A {@link Bedside} with its status page on a free port and a control thread. Signal passes only when played. */
public final class ServedBox implements AutoCloseable {
    private static final long PAUSE_NS = 2_000_000;
    private static final long BLOCK_NS = 100_000_000;

    public final Bedside box;
    public final URI address;

    private final Thread thread = new Thread(this::loop, "test-control");
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private volatile double limitS;
    private volatile boolean realTime;
    private volatile boolean flickerHeld;
    private volatile boolean frozen;
    private volatile boolean closed;

    /** The text is the {@code web} section, without the port. */
    public ServedBox(Path stateDir, String web) throws DeviceException {
        this(stateDir, web, Bedside.CONFIG);
    }

    public ServedBox(Path stateDir, String web, String yaml) throws DeviceException {
        this(stateDir, web, new Bedside(stateDir, yaml));
    }

    public ServedBox(Path stateDir, String web, Bedside box) {
        this.box = box;
        box.run(3);
        History history = new History(stateDir, box.stimulus::isEnabled, Clock.systemUTC(), box::nowNs);
        box.calibration.reportVerdictsTo(history::calibrated);
        long startNs = System.nanoTime();
        StatusPage page = StatusPage.open(
                WebConfig.read(YamlFile.parse("port: 0\n" + web, stateDir.resolve("occipi.yaml"))),
                stateDir,
                new Box(Bedside.PREFIX, box, box.stimulus, box.calibration, box.control, box::health),
                // Heartbeats must be dated on the box's clock. Otherwise real time counts too, so that the rate limit
                // recovers while the signal is held.
                box.stimulus.screen().isPresent() ? box::nowNs : () -> box.nowNs() + System.nanoTime() - startNs,
                new HistoryRoutes(history, () -> new Advice(Sensitivity.DEFAULT, true, true, true, true))
                        .byRequestLine());
        box.add(page);
        address = page.address().orElseThrow();
        thread.start();
    }

    /** Lets this much more signal pass, at up to a hundred times its speed. */
    public void play(double seconds) {
        limitS = box.timeS() + seconds;
        Await.until("the signal has passed", () -> box.timeS() >= limitS);
    }

    /** From now on the signal also passes by itself, at no more than its own speed. */
    public void keepPlaying() {
        realTime = true;
    }

    /** Stands in for a second screen that never falters, however busy the computer is. */
    public void holdFlicker() {
        flickerHeld = true;
    }

    /** While frozen, the control thread serves nothing, as on an overloaded computer. */
    public void setFrozen(boolean freeze) {
        run(() -> frozen = freeze);
    }

    /** On the control thread. */
    public void run(Runnable task) {
        CompletableFuture.runAsync(task, tasks::add).join();
    }

    /** On the control thread. */
    public <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, tasks::add).join();
    }

    private void loop() {
        long playedNs = System.nanoTime();
        for (; !closed; LockSupport.parkNanos(PAUSE_NS)) {
            for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                task.run();
            }
            if (frozen) {
                continue;
            }
            if (flickerHeld) {
                box.stimulus.screen().orElseThrow().confirmFlicker(true, box.nowNs());
            }
            if (box.timeS() < limitS || (realTime && System.nanoTime() - playedNs >= BLOCK_NS)) {
                playedNs = System.nanoTime();
                box.run(limitS - box.timeS() >= 1 ? 0.2 : 0.05);
            } else {
                box.tick();
            }
        }
        box.close();
    }

    @Override
    public void close() throws InterruptedException {
        closed = true;
        thread.join();
    }
}
