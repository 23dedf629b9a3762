package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.internal.DeviceFault;
import org.occipi.hal.io.Json;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Finds the amplifier, and waits for its first samples. */
final class AmplifierStep {
    private static final List<String> SERIAL_TYPES = List.of("cyton", "cyton-daisy", "mobilab");
    private static final List<String> DEVICES =
            List.of("an OpenBCI Cyton", "a Cyton with a Daisy", "a g.MOBIlab", "something else: send it nothing");
    private static final String NO_DONGLE =
            "No amplifier was found. Set the switch on the Cyton's USB dongle to GPIO 6,"
                    + " plug the dongle in, and see that its blue light is on.";
    private static final String NO_BOARD = "The Cyton is off or out of reach: only its dongle answers."
            + " Switch the board to PC and check its batteries.";
    private static final int MAX_EMPTY_READS = 25;

    private final SetupContext box;
    private final Terminal terminal;
    private final YamlDocument before;
    private final Optional<Path> formerPort;
    private @Nullable Path given;
    private int timesBoardWasSilent;

    AmplifierStep(SetupContext box, @Nullable Path given) {
        this.box = box;
        this.given = given;
        terminal = box.terminal;
        before = box.settings;
        formerPort = amplifierOf(box.config()).serialPort();
    }

    static AmplifierConfig amplifierOf(Config config) {
        return config.decoding().orElseThrow().amplifier();
    }

    static Amplifier create(Config config) {
        return amplifierOf(config).create(config.stimulus().frequenciesHz(), System::nanoTime);
    }

    /** False if it was skipped. */
    boolean run() throws IOException {
        while (true) {
            box.settings = before;
            Optional<String> problem;
            try {
                problem = choose();
                box.config();
            } catch (ConfigException | BadInputException e) {
                box.settings = before;
                problem = Optional.of(SetupContext.cause(e));
            }
            problem = problem.or(this::listen);
            if (problem.isEmpty()) {
                return true;
            }
            if (!terminal.retry(problem.get())) {
                // An amplifier that may well work is not given up for one that does not.
                if (!box.isFirstRun && formerPort.map(Files::exists).orElse(true)) {
                    box.settings = before;
                }
                box.leaveFailed("The amplifier does not work yet.");
                return false;
            }
            given = null;
        }
    }

    private Optional<String> choose() throws IOException {
        if (given != null) {
            return usePort(given, true);
        }
        List<Path> ports = new ArrayList<>(SerialPorts.on(box.host));
        formerPort.filter(Files::exists).ifPresent(port -> {
            ports.removeIf(other -> SerialPorts.isSame(port, other));
            ports.add(0, port);
        });
        List<String> options = new ArrayList<>(ports.stream()
                .map(port -> (SerialPorts.isCytonDongle(box.host, port) ? "a Cyton's dongle on " : "")
                        + port
                        + (isFormer(port) && !box.isFirstRun ? " (as before)" : ""))
                .toList());
        if (formerPort.isEmpty()) {
            options.add("the present one (" + before.text("amplifier.type") + ")");
        } else if (ports.isEmpty()) {
            terminal.say("No USB or Bluetooth serial port is present.");
            options.add("an OpenBCI Cyton: plug its dongle in now");
        }
        options.add("another headset, whose program sends it by Lab Streaming Layer (LSL)");
        int proposed = formerPort.isEmpty()
                ? ports.size()
                : IntStream.range(0, ports.size())
                        .filter(i -> isFormer(ports.get(i)) || SerialPorts.isCytonDongle(box.host, ports.get(i)))
                        .findFirst()
                        .orElse(0);
        LslChoice lsl = new LslChoice(box);
        if (ports.isEmpty() && formerPort.isPresent() && lsl.isOfferedHere()) {
            proposed = options.size() - 1;
        }
        int chosen = terminal.choose("Which is the amplifier?", options, proposed);
        if (chosen == options.size() - 1) {
            return lsl.run();
        }
        if (chosen < ports.size()) {
            return usePort(ports.get(chosen), isFormer(ports.get(chosen)));
        }
        if (formerPort.isEmpty()) {
            return Optional.empty();
        }
        return SerialPorts.on(box.host).isEmpty() ? Optional.of(NO_DONGLE) : choose();
    }

    private boolean isFormer(Path port) {
        return formerPort.filter(port::equals).isPresent();
    }

    /** A port is vouched for if the command line or the configuration names it. */
    private Optional<String> usePort(Path port, boolean vouchedFor) {
        int type = Math.max(0, SERIAL_TYPES.indexOf(before.text("amplifier.type")));
        if (SerialPorts.isCytonDongle(box.host, port) && !isFormer(port)) {
            type = SERIAL_TYPES.get(type).startsWith("cyton") ? type : 0;
        } else if (!SerialPorts.isCytonDongle(box.host, port) && Files.exists(port)) {
            terminal.say("Occipi cannot tell what is on " + port + ". Trying it means sending an amplifier's commands,"
                    + " which could upset another device, such as a Zigbee stick.");
            type = terminal.choose("What is on it?", DEVICES, vouchedFor ? type : SERIAL_TYPES.size());
            if (type == SERIAL_TYPES.size()) {
                return Optional.of(NO_DONGLE + (terminal.isUnattended() ? " Or name the port with --port." : ""));
            }
        }
        Map<String, Object> section = box.settings.map("amplifier");
        if (!SERIAL_TYPES.get(type).equals(section.get("type"))) {
            boolean sameElectrodes = formerPort.isPresent()
                    && amplifierOf(box.config()).format().channelCount() <= SyntheticPerson.OCCIPITAL.size();
            section = new LinkedHashMap<>(Json.object(
                    "type",
                    SERIAL_TYPES.get(type),
                    "channels",
                    sameElectrodes ? section.getOrDefault("channels", List.of()) : SyntheticPerson.OCCIPITAL));
        }
        if (!isFormer(port)) {
            section.put("port", port);
        } else {
            section.put("port", before.text("amplifier.port"));
        }
        box.settings = box.settings.withEntries("amplifier", section);
        return Optional.empty();
    }

    private Optional<String> listen() {
        terminal.say("Trying the amplifier...");
        try (Amplifier amplifier = create(box.config())) {
            try {
                amplifier.open();
            } catch (DeviceException e) {
                if (!(amplifier instanceof Cyton cyton && isFoundOnAnotherChannel(cyton, e))) {
                    throw e;
                }
                amplifier.open();
            }
            SampleBlock block = new SampleBlock(amplifier.format().channelCount(), 1);
            for (int read = 0; read < MAX_EMPTY_READS && block.frames() == 0; read++) {
                amplifier.read(block);
            }
            if (block.frames() == 0) {
                return Optional.of("The amplifier answers but sends no EEG. Switch it off and on again.");
            }
            terminal.say("OK: it sends " + amplifier.format().channelCount() + " channels at "
                    + Json.hertz(amplifier.format().rateHz()) + " Hz.");
            return Optional.empty();
        } catch (DeviceException | BadInputException e) {
            return Optional.of(isOutOfReach(e) ? NO_BOARD : String.valueOf(e.getMessage()));
        }
    }

    /** The driver's own advice for that is a command, which the set-up offers to carry out itself. */
    private static boolean isOutOfReach(Exception problem) {
        return problem instanceof DeviceException device && DeviceFault.of(device) == DeviceFault.OUT_OF_REACH;
    }

    /** The search moves the dongle, which is stored in it and can find a neighbour's board, so it is never a default. */
    private boolean isFoundOnAnotherChannel(Cyton cyton, DeviceException problem) throws DeviceException {
        return !terminal.isUnattended()
                && isOutOfReach(problem)
                && ++timesBoardWasSilent > 1
                && terminal.confirm(
                        "The board still does not answer. If its blue light is on, it may be on another radio channel. Search them all? That could find someone else's Cyton.",
                        false)
                && cyton.findRadioChannel().isPresent();
    }
}
