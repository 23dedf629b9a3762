package org.occipi.tools.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.occipi.edge.switches.internal.FoundSwitch;

/** Offers the call for help, its bell, and a ring when the person is not heard. An older box changes only on a yes. */
final class CallStep {
    static final String BELL = "call.bell";

    private static final String UNHEARD = "call.unheard_seconds";
    private static final int USUAL_UNHEARD_S = 30;

    private final SetupContext box;
    private final Terminal terminal;
    private final BrokerStep broker;

    CallStep(SetupContext box, BrokerStep broker) {
        this.box = box;
        this.broker = broker;
        terminal = box.terminal;
    }

    /** The bell can be any of the devices, whether the person works it or not. */
    void run(List<FoundSwitch> devices) throws InterruptedException {
        terminal.say("");
        terminal.say("A call rings on the page and the buzzer until someone answers."
                + " It must never be the person's only way to call.");
        LightAssignment lights = new LightAssignment(box);
        if (!lights.hasCall() && terminal.confirm("Shall a light call for help?", box.isFirstRun)) {
            if (lights.addCall(terminal)) {
                box.settings = lights.writeTo(box.settings);
            } else {
                box.leaveOpen("Every light has another job, so none calls for help.");
            }
        }
        if (box.settings.get(UNHEARD).isEmpty()
                && terminal.confirm(
                        "Ring too after " + USUAL_UNHEARD_S + " s without a signal, as when the cap has slipped?",
                        box.isFirstRun)) {
            box.set(UNHEARD, USUAL_UNHEARD_S);
        }
        if (lights.hasCall() || box.settings.get(UNHEARD).isPresent()) {
            chooseBell(devices.stream()
                    .filter(device -> !device.protocol().isBlind())
                    .toList());
        }
    }

    private void chooseBell(List<FoundSwitch> devices) throws InterruptedException {
        if (devices.isEmpty()) {
            return;
        }
        List<String> options = new ArrayList<>(List.of("none"));
        devices.forEach(device -> options.add(device.name()));
        int present = options.subList(1, options.size()).indexOf(box.settings.text(BELL)) + 1;
        int chosen = terminal.choose("Which plug rings as well, such as one with a chime in it?", options, present);
        if (chosen == present) {
            return;
        }
        Map<String, Object> entries = new LinkedHashMap<>(box.settings.map("switches"));
        if (!new LightAssignment(box).works(box.settings.text(BELL))) {
            entries.remove(box.settings.text(BELL));
        }
        if (chosen == 0) {
            box.settings = box.settings.without(BELL).withEntries("switches", entries);
            return;
        }
        FoundSwitch bell = devices.get(chosen - 1);
        entries.putIfAbsent(bell.name(), bell.entry());
        box.settings = box.settings.withEntries("switches", entries).with(BELL, bell.name());
        Optional<String> problem = broker.allowSwitches();
        if (problem.isPresent()) {
            box.leaveFailed("The bell may not ring. " + problem.get());
        } else {
            new SwitchTrial(box).check(List.of(bell));
            terminal.say("Switching " + bell.name() + " off at its own button answers the call.");
        }
    }
}
