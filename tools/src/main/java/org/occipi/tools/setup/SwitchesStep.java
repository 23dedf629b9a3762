package org.occipi.tools.setup;

import static org.occipi.edge.config.internal.YamlDocument.asMap;

import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.edge.switches.internal.DeviceScan;
import org.occipi.edge.mqtt.internal.BrokerSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.tools.doctor.BrokerCheck;
import org.occipi.tools.doctor.Finding;

/** Finds the switches on the broker, and lets the carer pick them and give each a light. */
final class SwitchesStep {
    private static final String NONE_FOUND =
            "No plug was found. Check that it has power and is on the Wi-Fi, and that its"
                    + " MQTT settings name this broker, with the right user and password. It can take half a minute to connect.";
    private static final Duration STATE_WAIT = Duration.ofSeconds(2);
    private static final Duration CONFIRMATION_WAIT = Duration.ofSeconds(10);
    private static final Duration TRAVEL_WAIT = Duration.ofSeconds(125);

    private final SetupContext box;
    private final Terminal terminal;
    private final BrokerStep broker;

    SwitchesStep(SetupContext box, BrokerStep broker) {
        this.box = box;
        this.broker = broker;
        terminal = box.terminal;
    }

    void run() throws InterruptedException {
        YamlDocument before = box.settings;
        int mark = box.changes.mark();
        while (true) {
            Optional<String> problem = choose();
            if (problem.isEmpty() && check()) {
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
    }

    private Optional<String> choose() throws InterruptedException {
        terminal.say("Looking for plugs, lamps and blinds. Nothing is switched...");
        DeviceScan scan = DeviceScan.run(box.mqtt()).orElse(null);
        if (scan == null) {
            return Optional.of("The broker does not answer any more.");
        }
        scan.notes().forEach(terminal::say);
        improveEntries(scan.switches());
        List<FoundSwitch> present = configured();
        List<FoundSwitch> all = merged(present, scan.switches());
        if (all.isEmpty()) {
            return Optional.of(NONE_FOUND);
        }
        terminal.list(all.stream()
                .map(found -> found.name() + "  (" + found.kind() + ", "
                        + found.entry().get("topic") + (scan.isOffline(found) ? ", offline" : "")
                        + (present.contains(found) ? ", in use" : "") + ")")
                .toList());
        List<Integer> preset = new ArrayList<>(IntStream.range(0, present.size()).boxed().toList());
        List<Integer> news = IntStream.range(present.size(), all.size())
                .filter(index -> !scan.isOffline(all.get(index)))
                .boxed()
                .toList();
        if (!present.isEmpty()) {
            terminal.say("At present:");
            new LightAssignment(box).describe().forEach(terminal::say);
            // Whoever runs it again and has a plug that is not in use has most likely come to add it.
            if (terminal.confirm("Keep it so?", news.isEmpty() || terminal.isUnattended())) {
                return broker.allowSwitches();
            }
        } else if (!terminal.isUnattended() && !terminal.confirm("Are all of yours in the list?", true)) {
            return Optional.of(NONE_FOUND.replace("No plug was found", "A plug is missing"));
        }
        if (news.size() == 1 && (all.size() == 1 || !present.isEmpty())) {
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
    private void improveEntries(List<FoundSwitch> found) {
        Map<String, Object> entries = new LinkedHashMap<>(box.settings.map("switches"));
        for (FoundSwitch old : configured()) {
            found.stream().filter(device -> device.improvesOn(old)).findFirst().ifPresent(better -> {
                entries.put(old.name(), better.entry());
                box.settings = box.settings.withEntries("switches", entries);
            });
        }
    }

    private Optional<String> bind(List<FoundSwitch> chosen, List<FoundSwitch> present) throws InterruptedException {
        Map<String, Object> entries = new LinkedHashMap<>();
        List<String> taken =
                new ArrayList<>(present.stream().map(FoundSwitch::name).toList());
        for (FoundSwitch found : chosen) {
            String name = found.name();
            if (!present.contains(found)) {
                name = unique(FoundSwitch.tidy(terminal.text("What does the person call " + name + "?", name)), taken);
                taken.add(name);
            }
            entries.put(name, found.entry());
        }
        LightAssignment lights = new LightAssignment(box);
        for (String name : lights.assign(List.copyOf(entries.keySet()), terminal)) {
            box.leaveOpen("Every light has another job, so none works " + name + ".");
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

    /** False to start again, from the former settings. */
    private boolean check() throws InterruptedException {
        List<FoundSwitch> switches = configured();
        if (switches.isEmpty()) {
            return true;
        }
        while (true) {
            List<Finding> problems = new ArrayList<>();
            BrokerCheck.checkSwitches(
                    box.mqtt(), SwitchConfig.read(box.settings.root().section("switches")), problems::add);
            problems.removeIf(finding -> finding.verdict().compareTo(Finding.Verdict.WARNING) < 0);
            if (problems.isEmpty()) {
                break;
            }
            if (!terminal.retry(String.join(
                    " ",
                    problems.stream()
                            .map(finding -> finding.subject() + ": " + finding.text())
                            .toList()))) {
                problems.forEach(finding -> box.leaveFailed("The switch " + finding.subject() + " failed its check."));
                break;
            }
        }
        for (FoundSwitch device : switches) {
            if (terminal.confirm("Switch " + device.name() + " once now, to see that it is the right one?", false)
                    && !tryOut(device)) {
                return false;
            }
        }
        return true;
    }

    /** False if the carer saw another device switch, or none, and wants to choose again. */
    private boolean tryOut(FoundSwitch device) throws InterruptedException {
        Optional<Boolean> nowOn = toggle(device, Optional.empty());
        while (nowOn.isEmpty()) {
            if (!terminal.retry(
                    device.name() + " did not report that it has switched. Check its power and its Wi-Fi.")) {
                box.leaveFailed("The switch " + device.name() + " did not obey.");
                return true;
            }
            nowOn = toggle(device, Optional.empty());
        }
        boolean right = terminal.confirm(
                device.name() + " is " + word(device, nowOn.get()) + " now. Was that the right one?", true);
        if (terminal.confirm("Switch it " + word(device, !nowOn.get()) + " again?", true)
                && toggle(device, Optional.of(!nowOn.get())).isEmpty()) {
            terminal.say("It did not report that. Switch it by hand.");
        }
        return right;
    }

    private static String word(FoundSwitch device, boolean on) {
        return device.protocol().isBlind() ? (on ? "open" : "closed") : (on ? "on" : "off");
    }

    /** The new state, if the device confirms it or is one that never reports. */
    private Optional<Boolean> toggle(FoundSwitch device, Optional<Boolean> wanted) throws InterruptedException {
        CompletableFuture<Boolean> confirmed = new CompletableFuture<>();
        boolean reports = device.protocol().canReport();
        try (BrokerSession session = new BrokerSession(box.mqtt().broker())) {
            SmartSwitch smart = new SmartSwitch(device.protocol(), session.bus(), (on, ok) -> confirmed.complete(ok));
            if (!session.connect()) {
                return Optional.empty();
            }
            session.await(() -> !reports || smart.state().isPresent(), STATE_WAIT);
            boolean on = wanted.orElse(smart.nextToggle());
            boolean sent = smart.set(on, System.nanoTime());
            session.await(
                    () -> {
                        smart.tick(System.nanoTime());
                        return !sent || !reports || confirmed.isDone();
                    },
                    device.protocol().isBlind() ? TRAVEL_WAIT : CONFIRMATION_WAIT);
            // Only the carer can tell whether a group that never reports has obeyed.
            boolean silent = !smart.hasReported() && !smart.isOffline();
            return sent && (silent || confirmed.getNow(false)) ? Optional.of(on) : Optional.empty();
        }
    }

    private List<FoundSwitch> configured() {
        Map<String, Object> entries = box.settings.map("switches");
        return SwitchConfig.read(box.settings.root().section("switches")).stream()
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
