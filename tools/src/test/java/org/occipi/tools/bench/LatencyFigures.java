package org.occipi.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.occipi.edge.mqtt.Bus;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;

/** How long a selection takes through the daemon, as the launcher starts it. */
final class LatencyFigures {
    private static final double LATENCY_SPEED = 15;
    private static final double LATENCY_SIGNAL_S = 1000;
    private static final double WARM_UP_S = 60;

    private LatencyFigures() {}

    /** Sped up, to gather enough selections for a percentile. */
    static void latency(Path folder) throws IOException, DeviceException {
        try (Rig rig = new Rig(folder, LATENCY_SPEED);
                Wire relayWire = new Wire(folder.resolve("relay"), LATENCY_SPEED);
                Child daemon = new Child(Figures.occipi("run", "--config", rig.bareConfiguration()), folder);
                Child relay = new Child(java(Relay.class, relayWire.port().toString(), rig.broker.url()), folder)) {
            rig.wire.awaitPlayed(LATENCY_SIGNAL_S / 2);
            rig.wire.awaitPlayed(LATENCY_SIGNAL_S);
            if (Figures.number(rig.health(), "amplifier_losses") > 0 || !daemon.isAlive() || !relay.isAlive()) {
                throw new IOException("a stream broke off, so its samples cannot be timed");
            }
            List<Long> ours = delaysNs(rig, "box/selection", rig.wire);
            List<Long> bare = delaysNs(rig, "relay", relayWire);
            double oursMs = Figures.quantileMs(ours, 0.99);
            double bareMs = Figures.quantileMs(bare, 0.99);
            Figures.row(
                    "serial byte to subscriber, p99",
                    "%.2f ms against %.2f ms; medians %.2f and %.2f ms; %d selections",
                    oursMs,
                    bareMs,
                    Figures.quantileMs(ours, 0.5),
                    Figures.quantileMs(bare, 0.5),
                    ours.size());
        }
    }

    private static List<Long> delaysNs(Rig rig, String topic, Wire wire) {
        List<Long> delaysNs = new ArrayList<>();
        for (Bus.Message message : rig.subscriber.messages()) {
            double timeS = message.topic().equals(topic)
                    ? Figures.number(Json.readObject(message.payload()).orElseThrow(), "time")
                    : 0;
            if (timeS > WARM_UP_S) {
                delaysNs.add(message.receivedNs() - wire.sentNs(timeS));
            }
        }
        return delaysNs;
    }

    private static ProcessBuilder java(Class<?> main, String port, String url) {
        return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                port,
                url);
    }
}
