package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.mqtt.Broker;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.system.Access;

/**
 * The package's own launcher and unit, unpacked into a folder, driven through a pseudo-terminal. With
 * {@code -Doccipi.deb=FILE} it unpacks that package; otherwise it lays the same files out around this build's classes.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class SetupPackageTest {
    private static final Pattern PROMPT = Pattern.compile("(\\[[Yy]/[Nn]]|:) $");
    private static final String CTRL_C = "\u0003";
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private FakePi pi;
    private Process process;

    @BeforeEach
    void install(@TempDir Path root) throws Exception {
        pi = new FakePi(root);
        String deb = System.getProperty("occipi.deb");
        if (deb != null) {
            assertThat(new ProcessBuilder("dpkg-deb", "--extract", deb, root.toString())
                            .start()
                            .waitFor())
                    .isZero();
            // As the installation does.
            pi.write("/etc/occipi/occipi.yaml", pi.read("/usr/share/occipi/occipi.yaml"));
            pi.confine();
        } else {
            layOut();
        }
        pi.plugIn(FakePi.DONGLE);
        assertThat(pi.host.systemctl("start", "mosquitto")).isEmpty();
    }

    @AfterEach
    void stop() {
        if (process != null) {
            process.destroyForcibly();
        }
        if (pi != null) {
            pi.close();
        }
    }

    @Test
    void aCarerAnswersTheQuestionsAndThePersonThenSwitchesTheLamp() throws Exception {
        Carer carer = new Carer();
        AtomicReference<StandIns> plugs = new AtomicReference<>();
        carer.on("What shows the lights", "3")
                .on(
                        "Press Enter when the plugs are ready",
                        () -> plugs.set(new StandIns(loginOn(carer.screen.toString()))
                                .everyKind()
                                .start()),
                        "")
                .on("Which shall the person work?", "lamp, fan, kettle, 2, hall/radio")
                .on("Calibrate", () -> assertThat(plugs.get().log).isEmpty(), "n");
        try {
            assertThat(answer(carer)).as(carer.screen.toString()).isZero();

            assertThat(carer.saw())
                    .contains("every electrode has contact", "Occipi is running", "light 3 (21 Hz): Lamp")
                    .doesNotContain(
                            "PROBLEM",
                            "Still open",
                            "front door",
                            pi.read("/etc/occipi/mqtt-password").strip());
            assertThat(pi.settings().map("switches")).hasSize(5);
            assertThat(pi.settings().text("control.two_looks")).isEqualTo("true");
            assertThat(Broker.at(pi.brokerUrl()).probe().orElseThrow()).contains("refused the login");
            assertThat(access("mqtt-password")).isEqualTo(serviceSecret());
            assertThat(access("plug-login")).endsWith(" rw-------");
            assertThatCode(() ->
                            Await.until("the lamp is on", () -> plugs.get().log.contains("tasmota: on")))
                    .as(() -> pi.read("/run/occipi.log"))
                    .doesNotThrowAnyException();
            Await.until("the box knows it", () -> pi.read("/run/occipi.log").contains("Lamp on: confirmed"));
        } finally {
            if (plugs.get() != null) {
                plugs.get().close();
            }
        }
    }

    @Test
    void ctrlCAfterMosquittoHasChangedLeavesTheBoxAsItWas() throws Exception {
        Map<Path, String> before = pi.etc();
        Carer carer = new Carer()
                .on("What shows the lights", "3")
                .on(
                        "Press Enter when the plugs are ready",
                        () -> assertThat(Broker.at(pi.brokerUrl()).probe()).isPresent(),
                        CTRL_C);

        assertThat(answer(carer)).isEqualTo(130);

        assertThat(carer.saw()).contains("Everything is as it was").doesNotContain("Exception");
        assertThat(pi.etc()).isEqualTo(before);
        assertThat(Broker.at(pi.brokerUrl()).probe()).isEmpty();
        assertThat(pi.host.isActive("occipi")).isFalse();
    }

    @Test
    void onlyTheWholeWordTypedInTheTerminalAcceptsTheWarning() throws Exception {
        Path file = Files.copy(pi.host.installedConfig(), pi.host.path("/etc/occipi/other.yaml"));
        pi.host.systemctl("stop", "mosquitto");
        Carer carer = new Carer()
                .on("Try again?", "n")
                .on("What shows the lights", "2")
                .on("Type yes to agree", "y")
                .on("the whole word", "yes")
                .on("No MQTT broker answers", "n");

        assertThat(answer(carer, "--config", file, "--port", pi.host.path("/dev/none")))
                .as(carer.screen.toString())
                .isZero();

        assertThat(carer.saw()).doesNotContain("stay dark");
        assertThat(file).content().contains("photosensitivity_acknowledged: true");
    }

    @Test
    void rootUnpacksLibrariesOnlyWhereNobodyElseCanWrite() throws Exception {
        Path bin =
                pi.write("/stub/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n").getParent();
        Files.setPosixFilePermissions(bin.resolve("java"), PosixFilePermissions.fromString("rwx------"));
        Path shared = Files.createDirectory(pi.host.path("/tmp"));
        ProcessBuilder launcher =
                new ProcessBuilder(pi.host.path("/usr/bin/occipi").toString(), "record");
        launcher.environment().put("JAVA_HOME", pi.host.path("/stub").toString());
        launcher.environment().put("OCCIPI_JAVA_OPTS", "-Djava.io.tmpdir=" + shared);
        for (int run = 0; run < 2; run++) {
            String arguments = new String(launcher.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            Path used = Path.of(arguments.replaceFirst("(?s).*-Djava.io.tmpdir=([^\n]*).*", "$1"));
            if (ROOT) {
                assertThat(used).hasParentRaw(shared);
                assertThat(Files.getPosixFilePermissions(used)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
                // The next run finds its usual name taken by a folder that is open to all.
                Files.setPosixFilePermissions(used, PosixFilePermissions.fromString("rwxrwxrwx"));
            } else {
                assertThat(used).isEqualTo(shared);
            }
        }
    }

    private String access(String secret) throws IOException {
        Access access = Access.of(pi.host.path("/etc/occipi/" + secret));
        return access.owner() + ":" + access.group() + " " + PosixFilePermissions.toString(access.mode());
    }

    /** The group exists only where the package is installed. */
    private String serviceSecret() throws IOException {
        return ROOT && Files.readAllLines(Path.of("/etc/group")).stream().anyMatch(line -> line.startsWith("occipi:"))
                ? "root:occipi rw-r-----"
                : access("plug-login");
    }

    private Broker loginOn(String screen) {
        Matcher login = Pattern.compile("User: +(\\S+)\\s+Password: +(\\S+)").matcher(screen);
        assertThat(login.find()).isTrue();
        return pi.broker(login.group(1), login.group(2));
    }

    /** Runs the set-up to its end, and returns its exit code. */
    private int answer(Carer carer, Object... options) throws Exception {
        // A job in the background inherits that Ctrl-C is ignored.
        String command =
                "exec env --default-signal=INT '%1$s/usr/bin/occipi' setup --root '%1$s'".formatted(pi.host.root())
                        + Stream.of(options).map(option -> " '" + option + "'").collect(Collectors.joining());
        process = new ProcessBuilder(Needs.program("script"), "--quiet", "--return", "--command", command, "/dev/null")
                .redirectErrorStream(true)
                .start();
        try (Reader screen = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8)) {
            char[] chunk = new char[8192];
            for (int count = screen.read(chunk); count >= 0; count = screen.read(chunk)) {
                carer.screen.write(chunk, 0, count);
                if (PROMPT.matcher(carer.screen.toString()).find()
                        && carer.screen.toString().endsWith(" ")) {
                    String reply = carer.reply();
                    process.getOutputStream()
                            .write((reply.equals(CTRL_C) ? reply : reply + "\n").getBytes(StandardCharsets.UTF_8));
                    process.getOutputStream().flush();
                }
            }
        }
        return process.waitFor();
    }

    private void layOut() throws IOException {
        Path launcher =
                pi.write("/usr/bin/occipi", Files.readString(Needs.root().resolve("tools/src/deb/occipi")));
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwxr-xr-x"));
        pi.write(
                "/lib/systemd/system/occipi.service",
                Files.readString(Needs.root().resolve("systemd/occipi.service")));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(pi.write("/usr/share/occipi/lib/build.jar", "")), manifest).close();
    }
}
