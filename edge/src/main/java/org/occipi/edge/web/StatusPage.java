package org.occipi.edge.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.decode.Step;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.HealthReport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the status page. Without a port the daemon goes on decoding, and {@code health} says why there is no page. */
public final class StatusPage implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(StatusPage.class);
    private static final int BACKLOG = 512;

    /**
     * The JDK's server takes its limits from system properties only, read when it is first used. At its limit of
     * connections it refuses the newest, which may carry a stop. One that stays silent costs neither a thread nor a
     * buffer, so the limit is high, and such connections are swept out every second once they are five seconds old.
     */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", "4096",
            "sun.net.httpserver.clockTick", "1000",
            "sun.net.httpserver.maxReqHeaderSize", "16384",
            "sun.net.httpserver.maxReqTime", "5",
            "sun.net.httpserver.maxRspTime", "45",
            "sun.net.httpserver.maxIdleConnections", "32",
            "sun.net.httpserver.nodelay", "true");

    private final ControlThreadCalls controlThread = new ControlThreadCalls();
    private final RequestThreads threads = new RequestThreads();
    private final StatusView view;
    private @Nullable HttpServer server;
    private @Nullable URI address;
    private @Nullable String problem;

    private StatusPage(StatusView view) {
        this.view = view;
    }

    public static StatusPage open(WebConfig config, Path stateDir, Box box, LongSupplier clockNs) {
        return open(config, stateDir, box, clockNs, Map.of());
    }

    /**
     * With further routes, by their method and path, such as {@code GET /api/history}. Each is given the JSON of a
     * request's body, or its query, on the request's thread. It refuses with a {@code BadInputException}.
     */
    public static StatusPage open(
            WebConfig config,
            Path stateDir,
            Box box,
            LongSupplier clockNs,
            Map<String, UnaryOperator<Map<String, Object>>> furtherRoutes) {
        StatusPage page = new StatusPage(new StatusView(box, stateDir, clockNs));
        try {
            HttpServer server = bind(config);
            AccessPolicy access = new AccessPolicy(config, computerName());
            server.createContext("/", new Routes(access, page.controlThread, page.view, box, clockNs, furtherRoutes));
            server.setExecutor(page.threads);
            server.start();
            page.server = server;
            page.address = config.localUri(server.getAddress().getPort());
            PortFile.write(config, stateDir, server.getAddress().getPort());
            LOG.info("The status page is at {}", page.address);
            if (page.view.screenPages().isPresent()) {
                LOG.info("The targets flicker at {}screen", page.address);
            }
        } catch (IOException e) {
            page.problem = "The status page cannot listen (" + e.getMessage()
                    + "). Check 'web.address' and 'web.port', then restart Occipi.";
            LOG.warn("{}", page.problem);
        }
        return page;
    }

    /** Where a program on this computer finds the page of the daemon that has this configuration. */
    public static URI addressOf(WebConfig config, Path stateDir) {
        return config.localUri(PortFile.read(config, stateDir));
    }

    /** Where the page is, if it could be opened. */
    public Optional<URI> address() {
        return Optional.ofNullable(address);
    }

    /** Runs {@code wake} whenever a request waits for the control thread. Without it the page needs every tick. */
    public void wakeControlWith(Runnable wake) {
        controlThread.wakeWith(wake);
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        view.accept(step, takenNs, nowNs);
    }

    @Override
    public void onEeg(boolean flowing, long nowNs) {
        if (!flowing) {
            view.eegLost();
        }
    }

    @Override
    public void tick(long nowNs) {
        controlThread.runPending();
    }

    @Override
    public long idleNs(long nowNs) {
        return controlThread.needsTicks() ? TICK_NS : MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        view.screenPages().ifPresent(pages -> pages.report(HealthReport.of(health)));
        if (problem != null) {
            HealthReport.of(health).section("page").text("problem", problem);
        }
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
        threads.close();
        controlThread.finish();
    }

    static HttpServer bind(WebConfig config) throws IOException {
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        int port = Objects.requireNonNullElse(config.port(), WebConfig.DEFAULT_PORT);
        HttpServer server = HttpServer.create();
        try {
            try {
                server.bind(new InetSocketAddress(config.address(), port), BACKLOG);
            } catch (BindException taken) {
                if (config.port() != null) {
                    throw taken;
                }
                server.bind(new InetSocketAddress(config.address(), 0), BACKLOG);
                LOG.warn("Port {} is taken, so the status page uses another. Set 'web.port' to fix it.", port);
            }
        } catch (IOException e) {
            server.stop(0);
            throw e;
        }
        return server;
    }

    /** Read from the kernel, since {@code InetAddress.getLocalHost} may wait for a name server. */
    static String computerName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return "localhost";
        }
    }
}
