package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.tools.system.Access;
import org.occipi.tools.testing.Cli;

class SetupTest extends FakePiFixture {
    private static final Setup.Given NOTHING = new Setup.Given(null, null, null);

    private final UndoLog changes = new UndoLog(complaint -> {
        throw new AssertionError(complaint);
    });

    private Setup setup(Carer carer, Host host) {
        return new Setup(
                carer.terminal(new Terminal.Mode(false, true)), host, changes, host.installedConfig(), file -> 0);
    }

    @Test
    void withYesAndAFileOfItsOwnItBindsASoleDeviceAndTouchesNothingElse(@TempDir Path folder) throws Exception {
        pi.plugIn("/dev/pty");
        pi.host.systemctl("start", "mosquitto");
        Map<Path, String> etc = pi.etc();
        Path file = folder.resolve("new/box.yaml");
        try (StandIns plugs =
                new StandIns(Broker.at(pi.brokerUrl())).tasmota("lamp", "Lamp").start()) {
            Cli cli = Cli.run(
                    "setup",
                    "--yes",
                    "--root",
                    pi.host.root(),
                    "--config",
                    file,
                    "--port",
                    pi.host.path("/dev/pty"),
                    "--broker",
                    pi.brokerUrl(),
                    "--stimulus",
                    "screen");

            assertThat(cli.exitCode()).as(cli.toString()).isZero();
            assertThat(plugs.log).isEmpty();
        }
        Config config = Config.read(file);
        assertThat(config.decoding().orElseThrow().control().switches())
                .map(SwitchConfig::name)
                .containsExactly("Lamp");
        assertThat(config.stimulus().acknowledged()).isFalse();
        assertThat(config.decoding().orElseThrow().web().address().isLoopbackAddress())
                .isTrue();
        assertThat(config.stateDir()).startsWithRaw(folder);
        assertThat(file).content().contains("two_looks: true", "21: {switch: Lamp}", "# WARNING");
        assertThat(pi.etc()).isEqualTo(etc);
        assertThat(pi.host.isActive("occipi")).isFalse();
    }

    @Test
    void everyPartCanBeSkippedAndARerunKeepsWhatItDoesNotAskAbout() throws Exception {
        String before = """
                # Anna's box
                amplifier: {type: mobilab, port: nowhere, channels: [Oz, O1], sensitivity_uv: 100}
                decoder:
                  sensitivity: careful  # she asked for it
                mqtt: {url: "%s", prefix: anna}
                switches: {lamp: {kind: tasmota, topic: lamp}}
                control: {idle_seconds: 90, targets: {13: {switch: lamp}}}
                """.formatted(pi.brokerUrl());
        pi.write("/etc/occipi/occipi.yaml", before);
        pi.write("/etc/occipi/occipi.yaml.old", "an earlier copy");
        pi.host.systemctl("start", "occipi");
        Carer carer = new Carer()
                .on("Pause it?", "")
                .on(
                        "No amplifier was found",
                        () -> assertThat(pi.host.isActive("occipi")).isFalse(),
                        "n")
                .on("Which broker?", "2")
                .on("name or address", pi.brokerUrl())
                .on("No MQTT broker answers", "n");

        assertThat(setup(carer, pi.host).run(NOTHING)).isZero();

        assertThat(carer.saw()).contains("Still open: The amplifier does not work yet. The broker does not work yet");
        assertThat(pi.read("/etc/occipi/occipi.yaml")).startsWith(before.substring(0, before.indexOf("control:")));
        assertThat(pi.settings().map("control"))
                .containsEntry("idle_seconds", "90")
                .containsEntry("two_looks", "false")
                .containsKey("targets");
        assertThat(pi.read("/etc/occipi/occipi.yaml.old")).isEqualTo("an earlier copy");
        assertThat(pi.read("/etc/occipi/occipi.yaml.old-2")).isEqualTo(before);
        assertThat(changes.rollBack()).isFalse();
        assertThat(pi.host.isActive("occipi")).isTrue();
    }

    @Test
    void aSetUpThatIsBrokenOffStartsThePausedServiceAgain() throws Exception {
        pi.host.systemctl("start", "occipi");
        Carer carer = new Carer()
                .on(
                        "Which is the amplifier?",
                        () -> {
                            throw new Terminal.EndOfInput();
                        },
                        "");
        assertThatThrownBy(() -> setup(carer, pi.host).run(NOTHING)).isInstanceOf(Terminal.EndOfInput.class);
        assertThat(pi.host.isActive("occipi")).isFalse();
        assertThat(changes.rollBack()).isTrue();
        assertThat(pi.host.isActive("occipi")).isTrue();
        assertThatThrownBy(() -> changes.write(pi.host.installedConfig(), "late", Access.everyone()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aServiceBetweenTwoAttemptsCountsAsRunning() throws Exception {
        pi.write("/run/occipi.pid", "activating");
        assertThat(pi.host.isActive("occipi")).isTrue();
    }

    @Test
    void anUndoThatFailsIsNotCalledComplete() throws Exception {
        List<String> complaints = new ArrayList<>();
        UndoLog log = new UndoLog(complaints::add);
        log.onUndo(() -> UndoLog.require(Optional.of("Job for occipi.service failed.")));
        log.rollBack();
        assertThat(complaints).singleElement().asString().contains("Job for");
        assertThat(log.outcome()).startsWith("Not everything");
    }

    @Test
    void withYesSettingsThatStopARunningServiceAreTakenBack() throws Exception {
        pi.host.systemctl("start", "occipi");
        pi.write("/run/refused", "driver: none");
        Map<Path, String> before = pi.etc();

        Cli cli = Cli.run(
                "setup",
                "--yes",
                "--root",
                pi.host.root(),
                "--port",
                pi.host.path("/dev/none"),
                "--broker",
                pi.brokerUrl(),
                "--stimulus",
                "none");

        assertThat(cli.exitCode()).as(cli.toString()).isEqualTo(69);
        assertThat(cli.err()).contains("have not been saved", "Everything is as it was");
        assertThat(pi.etc()).isEqualTo(before);
        assertThat(pi.host.isActive("occipi")).isTrue();
    }

    @Test
    void aFileWithAMistakeIsNotReplacedUnasked() throws Exception {
        Path file = pi.write("/etc/occipi/occipi.yaml", "amplifier: {type: synthetic}\nmqqt: {prefix: anna}\n");
        Carer carer = new Carer();
        assertThatThrownBy(() -> setup(carer, pi.host).run(NOTHING)).isInstanceOf(ConfigException.class);
        assertThat(carer.saw()).contains("line 2", "Did you mean 'mqtt'?", "Start again from the standard settings?");
        assertThat(Files.readString(file)).contains("mqqt");
    }

    @Test
    void withoutRootItSaysSoBeforeAnyQuestion() {
        Host user = new Host(pi.host.root(), false, pi.host.pins(), pi.host.loopback());
        Carer carer = new Carer();
        assertThatThrownBy(() -> setup(carer, user).run(NOTHING)).hasMessageContaining("sudo occipi setup");
        assertThat(carer.saw()).isEmpty();
    }

    @Test
    void withoutATerminalOrWithAPasswordInTheUrlItSaysWhatToDo() throws Exception {
        Process process = Cli.process("setup", "--root", pi.host.root())
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream())
                .asString(StandardCharsets.UTF_8)
                .contains("no terminal", "ssh -t", "--yes");
        assertThat(process.waitFor()).isEqualTo(2);

        Cli cli = Cli.run(
                "setup",
                "--yes",
                "--root",
                pi.host.root(),
                "--broker",
                "tcp://anna:hunter2@127.0.0.1:" + pi.brokerPort);
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains("never goes on the command line").doesNotContain("hunter2");
    }
}
