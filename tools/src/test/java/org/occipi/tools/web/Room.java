package org.occipi.tools.web;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.daemon.Daemon;
import org.occipi.edge.daemon.Surroundings;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.testing.Bedside;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.tools.emulate.DeviceLoop;
import org.occipi.tools.emulate.EmulatedSwitch;

/** The real daemon and Mosquitto in real time, with a synthetic person, and a plug and a blind not yet configured. */
final class Room implements AutoCloseable {
    final Path file;
    final EmulatedSwitch plug;
    final URI address;

    private final Mosquitto broker;
    private final DeviceLoop devices;
    private volatile int gaze = Gaze.NO_TARGET;
    private Daemon daemon;

    /** The text is added to a configuration that has no switches and no control. The broker forbids {@code tv/#}. */
    Room(Path folder, String plugName, String yaml) throws IOException, DeviceException {
        Path accessList = Files.writeString(folder.resolve("acl"), "topic deny tv/#\ntopic readwrite #\n");
        broker = Mosquitto.started(folder, "allow_anonymous true", "acl_file " + accessList);
        file = Files.writeString(folder.resolve("occipi.yaml"), """
                # The room at the front
                amplifier: {type: synthetic}
                stimulus:
                  driver: none
                mqtt: {url: '%s', prefix: occipi/room}
                state_dir: state
                web: {port: 0}
                """.formatted(broker.url()) + yaml);
        devices = new DeviceLoop(Config.read(file).mqtt().broker(), System::nanoTime);
        String entries = Json.write(Json.object(
                plugName,
                Map.of("kind", "tasmota", "topic", "plug_4A1B2C"),
                "blind",
                Map.of("kind", "zigbee2mqtt", "topic", "blind", "device", "blind")));
        List<EmulatedSwitch> all =
                EmulatedSwitch.announced(SwitchConfig.read(YamlFile.parse(entries, file)), devices.bus(), line -> {});
        plug = all.get(0);
        devices.start(all);
        start();
        address = daemon.pageAddress().orElseThrow();
    }

    /** Lights count from 1, as on the page; 0 is away from them all. */
    void lookAt(int light) {
        gaze = light - 1;
    }

    void stop() {
        daemon.close();
    }

    /** On the port that it had, so that an open page finds it again. */
    void startAgain() throws IOException, DeviceException {
        Files.writeString(file, Files.readString(file).replace("port: 0", "port: " + address.getPort()));
        start();
    }

    private void start() throws DeviceException {
        Config config = Config.read(file);
        Surroundings real = Surroundings.of(config);
        daemon = Daemon.start(
                config,
                new Surroundings(
                        sections -> Bedside.PERSON.amplifier(timeS -> gaze, System::nanoTime),
                        real.gpio(),
                        System::nanoTime,
                        Clock.systemUTC(),
                        Map.of()));
    }

    @Override
    public void close() {
        daemon.close();
        devices.close();
        broker.close();
    }
}
