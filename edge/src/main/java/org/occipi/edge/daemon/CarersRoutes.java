package org.occipi.edge.daemon;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.occipi.edge.config.Section;
import org.occipi.edge.control.Control;
import org.occipi.edge.history.internal.Advice;
import org.occipi.edge.history.internal.History;
import org.occipi.edge.history.internal.HistoryRoutes;
import org.occipi.edge.settings.internal.DeviceSearch;
import org.occipi.edge.settings.internal.Settings;
import org.occipi.edge.settings.internal.SettingsFile;
import org.occipi.edge.settings.internal.SettingsSocket;
import org.occipi.edge.stimulus.StimulusConfig;

/** Wires the status page's history and settings to the running daemon. */
final class CarersRoutes {
    private final Decoding decoding;
    private final Control control;
    private final History history;
    private final Executor controlThread;
    private volatile Config config;

    CarersRoutes(Config config, Decoding decoding, Control control, History history, Executor controlThread) {
        this.config = config;
        this.decoding = decoding;
        this.control = control;
        this.history = history;
        this.controlThread = controlThread;
    }

    Map<String, UnaryOperator<Map<String, Object>>> byRequestLine() {
        Map<String, UnaryOperator<Map<String, Object>>> routes =
                new HashMap<>(new HistoryRoutes(history, this::advice).byRequestLine());
        config.file().ifPresent(file -> routes.putAll(settings(file).byRequestLine()));
        DeviceSearch search = new DeviceSearch(config.mqtt());
        routes.put(
                "POST /api/devices/find",
                request -> search.findOthersThan(sections().control().switches()));
        return routes;
    }

    private Settings settings(Path file) {
        Optional<Path> socket =
                file.equals(Path.of(Config.INSTALLED)) ? Optional.of(SettingsSocket.INSTALLED) : Optional.empty();
        return new Settings(
                new SettingsFile(file, Config::read), socket, this::putIntoEffect, history::settingsChanged);
    }

    private void putIntoEffect(Section root) {
        Config next = Config.read(root);
        Config.DecodingConfig sections = next.decoding().orElseThrow();
        decoding.setSensitivity(sections.decoder().sensitivity());
        CompletableFuture.runAsync(() -> control.reconfigure(sections.control()), controlThread)
                .join();
        config = next;
    }

    private Advice advice() {
        return new Advice(
                sections().decoder().sensitivity(),
                sections().control().confirms(),
                sections().control().twoLooks(),
                couldLightOneAsleep(config.stimulus()),
                decoding.hasModel());
    }

    static boolean couldLightOneAsleep(StimulusConfig lights) {
        return lights.asleep() == StimulusConfig.Asleep.ALL && lights.drivesLights() && !lights.flashes();
    }

    private Config.DecodingConfig sections() {
        return config.decoding().orElseThrow();
    }
}
