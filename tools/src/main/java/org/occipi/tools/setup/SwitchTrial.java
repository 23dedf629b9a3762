package org.occipi.tools.setup;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.occipi.edge.mqtt.internal.BrokerSession;
import org.occipi.edge.switches.SmartSwitch;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.internal.FoundSwitch;
import org.occipi.tools.doctor.BrokerCheck;
import org.occipi.tools.doctor.Finding;

/** Checks that the chosen switches answer, and lets the carer see that they are the right ones. */
final class SwitchTrial {
    private static final Duration STATE_WAIT = Duration.ofSeconds(2);
    private static final Duration CONFIRMATION_WAIT = Duration.ofSeconds(10);
    private static final Duration TRAVEL_WAIT = Duration.ofSeconds(125);

    private final SetupContext box;
    private final Terminal terminal;

    SwitchTrial(SetupContext box) {
        this.box = box;
        terminal = box.terminal;
    }

    /** Asks each for its state, and switches nothing. */
    void check(List<FoundSwitch> switches) throws InterruptedException {
        List<SwitchConfig> entries = switches.stream()
                .map(device -> new SwitchConfig(device.name(), device.protocol()))
                .toList();
        while (!entries.isEmpty()) {
            List<Finding> problems = new ArrayList<>();
            BrokerCheck.checkSwitches(box.mqtt(), entries, problems::add);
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
    }

    /** False to choose again. */
    boolean offerToSwitch(List<FoundSwitch> switches) throws InterruptedException {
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
}
