package org.occipi.tools.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;
import org.occipi.hal.lsl.internal.LslHost;
import org.occipi.hal.lsl.internal.LslStream;
import org.occipi.hal.recording.internal.ChannelLabels;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Picks a stream of Lab Streaming Layer, and its channels over the back of the head. */
final class LslChoice {
    /** From the visual cortex outwards. */
    private static final List<String> REGIONS =
            List.of("(?i)(O|OI|I|PO|POO|PPO)(z|\\d+h?)", "(?i)(P|TP|TPP)(z|\\d+h?)");

    private static final int ENOUGH_CHANNELS = 4;

    private final SetupContext box;
    private final Terminal terminal;

    LslChoice(SetupContext box) {
        this.box = box;
        terminal = box.terminal;
    }

    /** Whether a program on this computer sends EEG. */
    boolean isOfferedHere() {
        try {
            return LslHost.of(box.host.loopback()).streams().stream().anyMatch(LslChoice::isEeg);
        } catch (DeviceException none) {
            return false;
        }
    }

    /** Returns what is wrong, if anything. */
    Optional<String> run() {
        String host = terminal.text(
                "The name or address of the computer that runs that program",
                box.settings.root().section("amplifier").text("host", box.host.loopback()));
        List<LslStream> streams;
        try {
            streams = LslHost.of(host).streams().stream()
                    .filter(LslStream::usable)
                    .toList();
        } catch (DeviceException e) {
            return Optional.ofNullable(e.getMessage());
        }
        if (streams.isEmpty()) {
            return Optional.of(
                    host
                            + " offers no EEG stream. Start the headset's program, switch its LSL output on, and let it through that computer's firewall.");
        }
        List<LslStream> eeg = streams.stream().filter(LslChoice::isEeg).toList();
        LslStream stream = streams.get(terminal.choose(
                "Which stream?",
                streams.stream().map(LslStream::summary).toList(),
                eeg.isEmpty() ? 0 : streams.indexOf(eeg.get(0))));
        if (terminal.isUnattended() && eeg.size() != 1) {
            return Optional.of(
                    "Which of these streams is the person's EEG cannot be guessed. Run the set-up without --yes.");
        }
        boolean nameIsShared = streams.stream()
                        .filter(other -> other.name().equals(stream.name()) && isEeg(other) == isEeg(stream))
                        .count()
                > 1;
        Map<String, Object> section = Json.object(
                "type",
                "lsl",
                "stream",
                nameIsShared && !stream.sourceId().isEmpty() ? stream.sourceId() : stream.name(),
                "rate",
                Json.hertz(stream.rateHz()));
        if (!host.equals(LslHost.DEFAULT)) {
            section.put("host", host);
        }
        for (String key : List.of("unit", "true_rate")) {
            box.settings
                    .get("amplifier." + key)
                    .filter(value -> box.settings.text("amplifier.stream").equals(section.get("stream")))
                    .ifPresent(value -> section.put(key, value));
        }
        section.putAll(channels(stream));
        box.settings = box.settings.withEntries("amplifier", section);
        return Optional.empty();
    }

    private Map<String, Object> channels(LslStream stream) {
        List<String> sites = stream.labels().stream()
                .map(ChannelLabels::nameIn)
                .filter(ChannelLabels::isSite)
                .distinct()
                .toList();
        if (sites.isEmpty()) {
            List<String> names = SyntheticPerson.OCCIPITAL.subList(
                    0, Math.min(SyntheticPerson.OCCIPITAL.size(), stream.channelCount()));
            terminal.say("The stream does not say where its electrodes are. Put its first " + names.size() + " on "
                    + String.join(", ", names) + ", in this order.");
            return Json.object(
                    "channels",
                    names,
                    "inputs",
                    IntStream.rangeClosed(1, names.size()).boxed().toList());
        }
        List<String> proposed = new ArrayList<>();
        for (String region : REGIONS) {
            if (proposed.size() < ENOUGH_CHANNELS) {
                sites.stream().filter(site -> site.matches(region)).forEach(proposed::add);
            }
        }
        Map<String, Integer> extras = extraElectrodes(stream, sites);
        proposed.addAll(0, extras.keySet());
        if (proposed.isEmpty()) {
            terminal.say(
                    "This headset has no electrode at the back of the head, where the lights show best. Expect it to be slow.");
            proposed.addAll(sites);
        }
        List<String> names = proposed.subList(0, Math.min(proposed.size(), FrontEnd.MAX_CHANNELS));
        terminal.say("Occipi takes the electrodes " + String.join(", ", names) + ".");
        if (extras.isEmpty()) {
            return Json.object("channels", names);
        }
        List<String> labelled =
                stream.labels().stream().map(ChannelLabels::nameIn).toList();
        return Json.object(
                "channels",
                names,
                "inputs",
                names.stream()
                        .map(name -> extras.getOrDefault(name, labelled.indexOf(name) + 1))
                        .toList());
    }

    /** By their inputs, from 1. A Muse reaches the back of the head only so, but an empty socket gives noise. */
    private Map<String, Integer> extraElectrodes(LslStream stream, List<String> sites) {
        List<String> before = box.settings.get("amplifier.channels").orElse(null) instanceof List<?> channels
                ? channels.stream().map(String::valueOf).toList()
                : List.of();
        Map<String, Integer> extras = new LinkedHashMap<>();
        for (int input = 1; input <= stream.labels().size(); input++) {
            String label = stream.labels().get(input - 1);
            Optional<String> site = SyntheticPerson.OCCIPITAL.stream()
                    .filter(free -> !sites.contains(free) && !extras.containsKey(free))
                    .findFirst();
            if (label.matches("(?i)(left|right)[ _]?aux")
                    && site.isPresent()
                    && terminal.confirm(
                            "Is an extra electrode plugged into the input '" + label
                                    + "'? It works far better than the others, at the back of the head on "
                                    + site.get() + ".",
                            before.contains(site.get()))) {
                extras.put(site.get(), input);
            }
        }
        return extras;
    }

    private static boolean isEeg(LslStream stream) {
        return stream.usable() && stream.type().matches("(?i)eeg|exg");
    }
}
