package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.BrokerAddress;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.tools.doctor.Finding;
import org.occipi.tools.doctor.SystemCheck;
import org.occipi.tools.exit.ExitCodes;
import org.occipi.tools.system.Access;
import org.occipi.tools.system.Systemd;

/** The six steps in their order. Until the last has ended, every change can be taken back. */
final class Setup {
    private final Terminal terminal;
    private final Host host;
    private final UndoLog changes;
    private final Path file;
    private final ToIntFunction<Path> calibration;
    private boolean wasRunning;

    /** The answers that the command line gives. */
    record Given(@Nullable Path port, @Nullable BrokerAddress broker, StimulusConfig.@Nullable Driver stimulus) {}

    /** The calibration takes a configuration file, and returns an exit code. */
    Setup(Terminal terminal, Host host, UndoLog changes, Path file, ToIntFunction<Path> calibration) {
        this.terminal = terminal;
        this.host = host;
        this.changes = changes;
        this.file = file;
        this.calibration = calibration;
    }

    /** Returns the exit code. */
    int run(Given given) throws IOException, InterruptedException, DeviceException {
        requireRights();
        terminal.say(
                "This sets Occipi up. Press Enter to take the answer in [brackets]. Until the end, Ctrl-C stops and"
                        + " leaves everything as it was.");
        SetupContext box = new SetupContext(terminal, host, changes, presentSettings());
        if (!pauseService(box)) {
            return 0;
        }
        if (box.isInstalledBox()) {
            SystemCheck.checkThisComputer(finding -> {
                if (finding.verdict().compareTo(Finding.Verdict.WARNING) >= 0) {
                    terminal.say("Take note: " + finding.text());
                }
            });
        }
        boolean decodes = box.config().decoding().isPresent();
        PersonStep person = new PersonStep(box);
        boolean hasAmplifier = begin("1 of 6: Amplifier", decodes, "This box only shows lights.")
                && new AmplifierStep(box, given.port()).run();
        terminal.heading("2 of 6: Lights");
        new LightsStep(box, given.stimulus()).run();
        terminal.heading("3 of 6: Broker");
        BrokerStep broker = new BrokerStep(box, given.broker());
        boolean hasBroker = broker.run();
        List<FoundSwitch> devices =
                begin("4 of 6: Switches", decodes && hasBroker, "That takes an amplifier's box with a broker.")
                        ? new SwitchesStep(box, broker).run()
                        : List.of();
        if (decodes) {
            new CallStep(box, broker).run(devices);
        }
        boolean calibrates = begin("5 of 6: Electrodes", hasAmplifier, "That takes an amplifier.")
                && new ElectrodesStep(box).run()
                && wantsCalibration(box);
        terminal.heading("6 of 6: Finish");
        if (decodes) {
            person.run();
        }
        finish(box, decodes, calibrates);
        return terminal.isUnattended() && box.hasFailedPart() ? ExitCodes.UNAVAILABLE : 0;
    }

    private boolean begin(String step, boolean possible, String whyNot) {
        terminal.heading(step);
        if (!possible) {
            terminal.say("Skipped. " + whyNot);
        }
        return possible;
    }

    private void requireRights() throws DeviceException {
        Path folder = file.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (file.equals(host.installedConfig()) ? !host.privileged() : folder == null || !Files.isWritable(folder)) {
            throw new DeviceException("Only root may change " + file
                    + ". Run 'sudo occipi setup', or name a file of your own with --config.");
        }
    }

    private YamlDocument presentSettings() throws IOException {
        if (!Files.exists(file)) {
            return standardSettings();
        }
        String text = YamlNodes.readText(file);
        try {
            YamlDocument present = new YamlDocument(text, file);
            if (present.root().keys().isEmpty()) {
                return standardSettings();
            }
            // A file that was begun by hand may lack the one section that has no defaults.
            if (present.get("amplifier").isEmpty() && present.get("role").isEmpty()) {
                present = present.with("amplifier", standardSettings().map("amplifier"));
            }
            SetupContext.check(present);
            WebConfig.read(present.without("web.token_file")
                    .with("web.token", SetupContext.newSecret(16))
                    .root()
                    .section("web"));
            return present;
        } catch (ConfigException | BadInputException e) {
            terminal.say("PROBLEM: " + e.getMessage());
            if (!terminal.confirm("Start again from the standard settings? A copy of that file is kept.", false)) {
                throw new ConfigException("Correct " + file + " or move it away, and run the set-up again.", e);
            }
            return standardSettings();
        }
    }

    private YamlDocument standardSettings() {
        YamlDocument standard = new YamlDocument(SetupContext.packagedText(), file);
        return file.equals(host.installedConfig()) ? standard : standard.with("state_dir", "occipi-state");
    }

    /** The service holds the port and the pins. False if the carer would rather leave it running. */
    private boolean pauseService(SetupContext box) throws IOException {
        if (!box.managesService()) {
            return true;
        }
        wasRunning = host.isActive(SetupContext.SERVICE);
        if (wasRunning
                && !terminal.confirm(
                        "Occipi is running. The person cannot use it during the set-up. Pause it?", true)) {
            return false;
        }
        boolean hadFailed = !wasRunning && host.isActive(Systemd.FAULT_PAGE);
        if (wasRunning || hadFailed) {
            // Where this fails, the way back below still covers all but a kill.
            host.systemd().startOccipiAfterThisProcess();
        }
        changes.change(
                () -> UndoLog.require(host.systemctl("stop", SetupContext.SERVICE)),
                () -> UndoLog.require(host.systemctl(wasRunning ? "restart" : "stop", SetupContext.SERVICE)));
        return true;
    }

    private boolean wantsCalibration(SetupContext box) {
        StimulusConfig stimulus = box.config().stimulus();
        if (terminal.isUnattended()
                || !box.managesService()
                || !(stimulus.acknowledged() || stimulus.driver() == StimulusConfig.Driver.NONE)) {
            return false;
        }
        terminal.say("A calibration of two minutes makes Occipi faster and surer for this person.");
        return terminal.confirm("Calibrate when the set-up is done?", true);
    }

    private void finish(SetupContext box, boolean decodes, boolean calibrates) throws IOException, DeviceException {
        PageStep page = new PageStep(box);
        if (decodes) {
            page.ask();
        }
        save(box);
        boolean started = start(box);
        if (wasRunning && !started && terminal.confirm("Go back to the former settings, with which it ran?", true)) {
            throw new DeviceException("Occipi did not start with the new settings, so they have not been saved.");
        }
        changes.commit();
        terminal.say("Saved in " + file + (started ? ". Occipi is running." : "."));
        if (decodes) {
            explainUse(box);
        }
        if (!box.openItems().isEmpty()) {
            terminal.say("");
            terminal.say("Still open:");
            box.openItems().forEach(item -> terminal.say("  " + item));
            terminal.say("Run the set-up again to finish. It starts from these settings.");
        }
        if (!box.managesService()) {
            terminal.say("");
            terminal.say("Start Occipi with: occipi run --config " + file);
        }
        // Last, so that nothing pushes the code off the screen.
        if (decodes) {
            page.showLink();
        }
        if (started && calibrates) {
            terminal.text("Press Enter for the calibration", "");
            calibrate();
        }
    }

    private void save(SetupContext box) throws IOException {
        if (!box.hasFailedPart()) {
            Config.read(box.settings.root());
        }
        Access access = Access.everyone();
        if (Files.exists(file)) {
            access = Access.of(file);
            byte[] old = Files.readAllBytes(file);
            Path copy = Path.of(file + ".old");
            for (int number = 2; Files.exists(copy) && !Arrays.equals(Files.readAllBytes(copy), old); number++) {
                copy = Path.of(file + ".old-" + number);
            }
            if (!Arrays.equals(old, SetupContext.packagedText().getBytes(StandardCharsets.UTF_8))) {
                changes.write(copy, old, access);
                terminal.say("The former settings are kept in " + copy + ".");
            }
        }
        changes.write(file, box.settings.text(), access);
    }

    private boolean start(SetupContext box) throws IOException {
        while (box.managesService()) {
            terminal.say("Starting Occipi...");
            try {
                changes.change(() -> UndoLog.require(host.systemctl("restart", SetupContext.SERVICE)), () -> {});
                return true;
            } catch (IOException e) {
                if (!terminal.retry(
                        "Occipi did not start. 'sudo occipi doctor' says why, and Ctrl-C goes back to the former settings. "
                                + e.getMessage())) {
                    box.leaveFailed("Occipi is not running.");
                    break;
                }
            }
        }
        return false;
    }

    private void explainUse(SetupContext box) {
        List<String> lights = new LightAssignment(box).describe();
        if (!lights.isEmpty()) {
            terminal.say("");
            lights.forEach(terminal::say);
            terminal.say(
                    box.settings.root().section("control").flag("confirm", true)
                            ? "To switch, look steadily at its light until the others blink, and then at any other light."
                            : "To switch, look steadily at its light.");
            if (!box.settings.map("control.menus").isEmpty()) {
                terminal.say("In a menu, the person's screen or the voice says what each light does.");
            }
        }
    }

    private void calibrate() {
        terminal.say("");
        terminal.say(
                "The set-up is saved; from here Ctrl-C cancels only the calibration. After one beep, the person looks"
                        + " at the one steady light and keeps looking when it flickers. After two beeps they look away.");
        boolean ready = terminal.confirm("Do the lights flicker, and is the person ready?", true);
        while (ready && calibration.applyAsInt(file) != 0) {
            ready = terminal.retry("The calibration has not changed anything.");
        }
        if (!ready) {
            terminal.say("Calibrate at any time on the page, or with 'sudo occipi calibrate'.");
        }
    }
}
