package org.occipi.edge.web;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.occipi.edge.control.ActionReport;
import org.occipi.edge.decode.ChannelState;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Step;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.hal.io.Json;

/** What the page shows of the daemon. The control thread feeds it, and puts it into words only when asked. */
final class StatusView {
    private static final int RECENT = 8;

    private record Selected(int target, long timeNs) {}

    private final Box box;
    private final String stateDir;
    private final LongSupplier clockNs;
    private final List<Double> frequenciesHz;
    private final Decision decision;
    private final Decision undecided;
    private final BooleanSupplier stimulating;
    private final Optional<ScreenPages> screenPages;
    private final Deque<Selected> selections = new ArrayDeque<>();
    private volatile int usableChannels;

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    StatusView(Box box, Path stateDir, LongSupplier clockNs) {
        this.box = box;
        this.stateDir = stateDir.toAbsolutePath().normalize().toString();
        this.clockNs = clockNs;
        frequenciesHz = box.live().frequenciesHz();
        decision = new Decision(frequenciesHz.size());
        undecided = new Decision(frequenciesHz.size());
        if (box.stimulus() instanceof StimulusService stimulus) {
            stimulating = stimulus::isStimulating;
            screenPages = stimulus.screen().map(screen -> new ScreenPages(screen, frequenciesHz, clockNs));
        } else {
            stimulating = box.stimulus()::isEnabled;
            screenPages = Optional.empty();
        }
    }

    /** As on MQTT, what is decoded from old EEG or with nothing to look at is no selection. */
    void accept(Step step, long takenNs, long nowNs) {
        decision.copyFrom(stimulating.getAsBoolean() && !EegAge.isStale(takenNs, nowNs) ? step.decision() : undecided);
        int usable = 0;
        for (int channel = 0; channel < box.live().format().channelCount(); channel++) {
            usable |= step.channel(channel) == ChannelState.GOOD ? 1 << channel : 0;
        }
        usableChannels = usable;
        if (decision.selected() != Decision.NONE) {
            selections.addFirst(new Selected(decision.selected(), nowNs));
            if (selections.size() > RECENT) {
                selections.removeLast();
            }
        }
    }

    void eegLost() {
        decision.copyFrom(undecided);
        usableChannels = 0;
    }

    /** A bit for each good electrode. Any thread may ask. */
    int usableChannels() {
        return usableChannels;
    }

    /** Present if the targets flicker in a browser. */
    Optional<ScreenPages> screenPages() {
        return screenPages;
    }

    Map<String, Object> status() {
        long nowNs = clockNs.getAsLong();
        Map<String, Object> status = Json.object("box", box.name(), "state_dir", stateDir);
        status.put("health", box.health().get());
        status.put("paradigm", box.calibration().paradigmName());
        status.put("flickers", box.calibration().flickers());
        status.put("channels", box.live().format().channels());
        status.put(
                "targets",
                IntStream.range(0, frequenciesHz.size()).mapToObj(this::target).toList());
        status.put(
                "selections",
                selections.stream()
                        .map(selected -> Json.object(
                                "frequency", hertz(selected.target()), "age_s", ageS(selected.timeNs(), nowNs)))
                        .toList());
        status.put("actions", actions(nowNs));
        status.put("lights", box.stimulus().isEnabled());
        status.put(
                "control",
                Json.object(
                        "state", box.control().state(), "prompt", box.control().prompt()));
        status.put("guide", box.control().guide());
        if (box.control().hasExoskeleton()) {
            status.put("armed", box.control().isArmed());
        }
        status.put("calibration", box.calibration().status());
        return status;
    }

    private Map<String, Object> target(int target) {
        double evidence = decision.evidence(target);
        return Json.object(
                "frequency",
                hertz(target),
                "evidence",
                Json.number(Double.isFinite(evidence) ? evidence : 0, 2),
                "held",
                decision.supported() == target);
    }

    private List<Map<String, Object>> actions(long nowNs) {
        List<ActionReport> reports = new ArrayList<>(box.control().recentActions());
        Collections.reverse(reports);
        return reports.stream()
                .limit(RECENT)
                .map(report -> Json.object(
                        "action",
                        report.action(),
                        "label",
                        report.label(),
                        "outcome",
                        report.outcome(),
                        "detail",
                        report.detail(),
                        "age_s",
                        ageS(report.timeNs(), nowNs)))
                .toList();
    }

    private Number hertz(int target) {
        return Json.hertz(frequenciesHz.get(target));
    }

    private static Number ageS(long thenNs, long nowNs) {
        return Json.number((nowNs - thenNs) * 1e-9, 3);
    }
}
