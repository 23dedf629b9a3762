package org.occipi.tools.setup;

import static org.occipi.edge.config.internal.YamlDocument.asMap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.switches.internal.DeviceScan;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.hal.io.Json;

/** Finds the switches on the broker, and lets the carer pick them and give each a light. */
final class SwitchesStep {
    private static final String NONE_FOUND =
            "No plug was found. Check that it has power and is on the Wi-Fi, and that its"
                    + " MQTT settings name this broker, with the right user and password. It can take half a minute to connect.";
    /** With more that are not in use, they are hardly all new. */
    private static final int MAX_PROPOSED = 3;

    private static final int STEP_PERCENT = 20;

    private final SetupContext box;
    private final Terminal terminal;
    private final BrokerStep broker;
    private final SeenDevices seen;
    private List<FoundSwitch> announced = List.of();
    private List<FoundSwitch> online = List.of();

    SwitchesStep(SetupContext box, BrokerStep broker) {
        this.box = box;
        this.broker = broker;
        terminal = box.terminal;
        seen = new SeenDevices(box);
    }

    /** Returns all devices, in use or not. */
    List<FoundSwitch> run() throws InterruptedException {
        YamlDocument before = box.settings;
        int mark = box.changes.mark();
        while (true) {
            Optional<String> problem = choose();
            if (problem.isEmpty() && check()) {
                if (!terminal.isUnattended()) {
                    seen.addAll(online);
                }
                break;
            }
            box.changes.undoTo(mark);
            box.settings = before;
            if (problem.isPresent() && !terminal.retry(problem.get())) {
                break;
            }
        }
        if (configured().isEmpty()) {
            box.leaveOpen("No switch has been chosen.");
        }
        return merged(configured(), announced);
    }

    /** False to start again, from the former settings. */
    private boolean check() throws InterruptedException {
        SwitchTrial trial = new SwitchTrial(box);
        trial.check(configured());
        return trial.offerToSwitch(configured());
    }

    private Optional<String> choose() throws InterruptedException {
        terminal.say("Looking for plugs, lamps and blinds. Nothing is switched...");
        DeviceScan scan = DeviceScan.run(box.mqtt()).orElse(null);
        if (scan == null) {
            return Optional.of("The broker does not answer any more.");
        }
        scan.notes().forEach(terminal::say);
        announced = scan.switches();
        online = announced.stream().filter(device -> !scan.isOffline(device)).toList();
        improveEntries();
        List<FoundSwitch> present = new ArrayList<>(configured());
        List<FoundSwitch> all = merged(present, announced);
        if (all.isEmpty()) {
            return Optional.of(NONE_FOUND);
        }
        String bell = box.settings.text(CallStep.BELL);
        if (!new LightAssignment(box).works(bell)) {
            List.of(present, all)
                    .forEach(devices -> devices.removeIf(device -> device.name().equals(bell)));
        }
        if (all.isEmpty()) {
            return broker.allowSwitches();
        }
        terminal.list(all.stream()
                .map(found -> found.name() + "  (" + found.kind() + ", "
                        + found.entry().get("topic") + (scan.isOffline(found) ? ", offline" : "")
                        + (present.contains(found) ? ", in use" : "") + ")")
                .toList());
        List<Integer> preset =
                new ArrayList<>(IntStream.range(0, present.size()).boxed().toList());
        List<Integer> news = IntStream.range(present.size(), all.size())
                .filter(index ->
                        !scan.isOffline(all.get(index)) && (present.isEmpty() || !seen.contains(all.get(index))))
                .boxed()
                .toList();
        if (!present.isEmpty()) {
            terminal.say("At present:");
            new LightAssignment(box).describe().forEach(terminal::say);
            // Whoever runs it again and has a new plug has most likely come to add it.
            if (terminal.confirm("Keep it so?", news.isEmpty() || terminal.isUnattended())) {
                return broker.allowSwitches();
            }
        } else if (!terminal.isUnattended() && !terminal.confirm("Are all of yours in the list?", true)) {
            return Optional.of(NONE_FOUND.replace("No plug was found", "A plug is missing"));
        }
        if (all.size() == 1 || (!present.isEmpty() && news.size() <= MAX_PROPOSED)) {
            preset.addAll(news);
        }
        if (all.size() > 1) {
            terminal.say("Give numbers or names, with commas between them and the most important first.");
        }
        List<FoundSwitch> chosen = terminal
                .chooseSeveral(
                        "Which shall the person work?",
                        all.stream().map(FoundSwitch::name).toList(),
                        preset)
                .stream()
                .map(all::get)
                .toList();
        return bind(chosen, present);
    }

    /** An entry of an earlier release may lack what its device can do. */
    private void improveEntries() {
        Map<String, Object> entries = new LinkedHashMap<>(box.settings.map("switches"));
        for (FoundSwitch old : configured()) {
            announced.stream()
                    .filter(device -> device.improvesOn(old))
                    .findFirst()
                    .ifPresent(better -> {
                        entries.put(old.name(), better.entry());
                        box.settings = box.settings.withEntries("switches", entries);
                    });
        }
    }

    private Optional<String> bind(List<FoundSwitch> chosen, List<FoundSwitch> present) throws InterruptedException {
        Map<String, Object> entries = new LinkedHashMap<>();
        List<String> taken = new ArrayList<>(box.settings.map("switches").keySet());
        List<Object> steps = new ArrayList<>();
        for (FoundSwitch found : chosen) {
            String name = found.name();
            if (!present.contains(found)) {
                name = unique(FoundSwitch.tidy(terminal.text("What does the person call " + name + "?", name)), taken);
                taken.add(name);
                steps.addAll(askForSteps(name, found));
            }
            entries.put(name, found.entry());
        }
        LightAssignment lights = new LightAssignment(box);
        for (String name : lights.assign(List.copyOf(entries.keySet()), steps, terminal)) {
            box.leaveOpen("Every light has another job, so none works " + name + ".");
        }
        String bell = box.settings.text(CallStep.BELL);
        if (!bell.isEmpty()) {
            entries.putIfAbsent(bell, box.settings.map("switches").get(bell));
        }
        box.settings = lights.writeTo(box.settings.withEntries("switches", entries));
        try {
            box.config();
        } catch (ConfigException e) {
            return Optional.of("That choice cannot be used: " + SetupContext.cause(e));
        }
        lights.describe().forEach(terminal::say);
        return entries.isEmpty() ? Optional.empty() : broker.allowSwitches();
    }

    /** The menu items for a step up and a step down, if they are wanted. */
    private List<Object> askForSteps(String name, FoundSwitch device) {
        boolean blind = device.protocol().isBlind();
        if (!device.protocol().takesLevel()
                || !terminal.confirm("Shall a menu " + (blind ? "move " : "dim ") + name + " in steps too?", true)) {
            return List.of();
        }
        return List.of(
                Json.object("switch", name, "step", STEP_PERCENT, "repeat", true),
                Json.object("switch", name, "step", -STEP_PERCENT, "repeat", true));
    }

    private List<FoundSwitch> configured() {
        Map<String, Object> entries = box.settings.map("switches");
        return box.config().decoding().orElseThrow().control().switches().stream()
                .map(config -> {
                    Map<String, Object> entry = asMap(entries.get(config.name()));
                    return new FoundSwitch(config.name(), String.valueOf(entry.get("kind")), entry, config.protocol());
                })
                .toList();
    }

    /** Those in use first, and no name twice. */
    private static List<FoundSwitch> merged(List<FoundSwitch> present, List<FoundSwitch> found) {
        List<FoundSwitch> all = new ArrayList<>(present);
        for (FoundSwitch device : found) {
            if (present.stream().noneMatch(device::isSameDevice)) {
                all.add(device.named(unique(
                        device.name(), all.stream().map(FoundSwitch::name).toList())));
            }
        }
        return all;
    }

    private static String unique(String name, List<String> taken) {
        String candidate = name;
        for (int number = 2; taken.stream().anyMatch(candidate::equalsIgnoreCase); number++) {
            candidate = name + " " + number;
        }
        return candidate;
    }
}
