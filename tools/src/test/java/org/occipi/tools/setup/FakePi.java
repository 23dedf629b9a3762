package org.occipi.tools.setup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.testing.Mosquitto;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.GazeScript.Look;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.FakeGpio;
import org.occipi.hal.testing.Loopback;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.system.Access;

/** A folder that stands for a Pi on which the package and Mosquitto have just been installed. */
final class FakePi implements AutoCloseable {
    static final String DONGLE = "/dev/serial/by-id/usb-FTDI_FT231X_USB_UART_DM00-if00-port0";

    final FakeGpio gpio = new FakeGpio();
    final Host host;
    final int brokerPort;
    /** Its wearer looks at the third light and then at the first, again and again. */
    final CytonEmulator cyton;

    /** The channel whose lead is out; negative for none. */
    volatile int flatInput = -1;

    /** Never started: the stand-in for systemctl runs the broker on its port. */
    private final Mosquitto portClaim;

    private PseudoTerminal dongle;

    FakePi(Path root) throws IOException {
        host = new Host(root, true, () -> gpio, Loopback.privateAddress());
        portClaim = new Mosquitto(root);
        brokerPort = portClaim.port();
        // Mosquitto gives up root's rights before it reads its passwords.
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        for (String folder : List.of("/run/systemd/system", "/etc/mosquitto/conf.d", "/dev/serial/by-id", "/usr/bin")) {
            Files.createDirectories(host.path(folder));
        }
        write("/run/port", String.valueOf(brokerPort));
        String user = System.getProperty("user.name");
        write(
                "/etc/mosquitto/mosquitto.conf",
                (user.equals("root") ? "" : "user " + user + "\n") + "include_dir " + host.path("/etc/mosquitto/conf.d")
                        + "\n");
        try (InputStream in = FakePi.class.getResourceAsStream("systemctl")) {
            Files.copy(in, host.path("/usr/bin/systemctl"));
        }
        Files.setPosixFilePermissions(host.path("/usr/bin/systemctl"), PosixFilePermissions.fromString("rwxr-xr-x"));
        write(
                "/etc/occipi/occipi.yaml",
                Files.readString(Needs.root().resolve("tools/src/main/resources/org/occipi/tools/setup/occipi.yaml")));
        confine();
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL, Cyton.Board.ALONE.rateHz());
        Look away = new Look(Gaze.NO_TARGET, 2, false);
        Look third = new Look(2, 6, false);
        // Twice at the third: after a missed look the first light opens its menu, and the third leads back from that.
        GazeScript gaze =
                new GazeScript(List.of(away, away, third, away, away, away, third, new Look(0, 6, false), away, away));
        cyton = new CytonEmulator(
                Cyton.Board.ALONE,
                format,
                withLooseLead(
                        SyntheticPerson.of(format, List.of(13.0, 17.0, 21.0), 1).samples(gaze), format));
        cyton.setSpeed(3);
    }

    private SampleStream withLooseLead(SampleStream person, SignalFormat format) {
        SampleBlock one = new SampleBlock(format.channelCount(), 1);
        double[] frame = new double[format.channelCount()];
        return new SampleStream() {
            @Override
            public boolean read(SampleBlock block) {
                block.clear();
                person.read(one);
                one.copyFrame(0, frame);
                Arrays.setAll(frame, channel -> channel == flatInput ? 0 : frame[channel]);
                block.add(frame);
                return true;
            }

            @Override
            public void close() {
                person.close();
            }
        };
    }

    /** Moves the packaged ports and paths, which belong to the real computer, into this one. */
    void confine() throws IOException {
        Files.writeString(
                host.installedConfig(),
                settings()
                        .with("amplifier.port", host.path("/dev/occipi-cyton"))
                        .with("mqtt.url", brokerUrl())
                        .with("state_dir", host.path("/var/lib/occipi"))
                        .with("web.port", 0)
                        .text());
    }

    YamlDocument settings() {
        return new YamlDocument(read("/etc/occipi/occipi.yaml"), host.installedConfig());
    }

    String brokerUrl() {
        return "tcp://127.0.0.1:" + brokerPort;
    }

    Broker broker(String user, String password) {
        return new Broker(Broker.at(brokerUrl()).address(), user, password, null);
    }

    Broker plugLogin() {
        List<String> login = read("/etc/occipi/plug-login").lines().toList();
        return broker(login.get(0), login.get(1));
    }

    void plugIn(String port) {
        Needs.program("socat");
        try {
            dongle = PseudoTerminal.start(cyton, host.path(port), System::nanoTime);
        } catch (DeviceException e) {
            throw new AssertionError(e);
        }
    }

    Path write(String file, String text) throws IOException {
        Files.createDirectories(host.path(file).getParent());
        return Files.writeString(host.path(file), text);
    }

    String read(String file) {
        try {
            return Files.readString(host.path(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The owner, the mode and the content of every file under /etc. */
    Map<Path, String> etc() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(host.path("/etc"))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file, Access.of(file) + Files.readString(file));
            }
        }
        return files;
    }

    @Override
    public void close() {
        host.systemctl("stop", "occipi");
        host.systemctl("stop", "mosquitto");
        portClaim.close();
        if (dongle != null) {
            dongle.close();
        }
    }
}
