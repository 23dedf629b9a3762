package org.occipi.edge.control;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.occipi.edge.config.Section;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.exoskeleton.ExoskeletonReceiver;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.stimulus.StimulusService;
import org.occipi.edge.testing.FakeBus;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.FakeGpio;

/** Control and stimulus on a fake clock and a fake bus, fed with eight steps a second. */
final class ControlRig {
    static final String PREFIX = "occipi/test";
    static final long STEP_NS = 125_000_000;

    long nowNs = -30_000_000_000L;
    long inboxDelayNs;
    final FakeBus bus = new FakeBus(() -> nowNs - inboxDelayNs);
    final FakeGpio gpio = new FakeGpio();
    final ExoskeletonReceiver arm = new ExoskeletonReceiver(Set.of("raise", "lower"), () -> nowNs);
    final StimulusService stimulus;
    final Control control;
    SignalState signal = SignalState.GOOD;
    long lagNs;
    long gaps;

    /** That of the supported target; NaN for a decoder that measures none. */
    double clarity = Double.NaN;

    /** That of each target while it is not supported. */
    final Map<Integer, Double> faintClarity = new HashMap<>();

    boolean brokerFrozen;
    boolean armConnected = true;

    private final List<Double> frequenciesHz;
    private int relayed;
    private double fedS;

    ControlRig(String yaml) throws DeviceException {
        this(yaml, null);
    }

    ControlRig(String yaml, Path stateDir) throws DeviceException {
        Section root = YamlFile.parse(yaml, Path.of("test.yaml"));
        StimulusConfig config = StimulusConfig.read(root.section("stimulus"));
        frequenciesHz = config.frequenciesHz();
        stimulus = StimulusService.open(config, gpio, bus, PREFIX, () -> nowNs);
        control = stateDir == null
                ? Control.open(config(yaml), stimulus, gpio, bus, PREFIX, () -> nowNs)
                : Control.open(config(yaml), stimulus, stateDir, gpio, bus, PREFIX, () -> nowNs);
        bus.connect();
        eeg(true);
        rest(0.25);
    }

    static ControlConfig config(String yaml) {
        Section root = YamlFile.parse(yaml, Path.of("test.yaml"));
        return ControlConfig.read(root, StimulusConfig.read(root.section("stimulus")));
    }

    /** A part of what the person's screen is given, as JSON. */
    String screen(String key) {
        return Json.write(((Map<?, ?>) control.guide().get("person")).get(key));
    }

    List<Boolean> lit() {
        return IntStream.range(0, frequenciesHz.size())
                .mapToObj(stimulus::isLit)
                .toList();
    }

    void eeg(boolean flowing) {
        stimulus.onEeg(flowing, nowNs);
        control.onEeg(flowing, nowNs);
    }

    /** Selects each target in turn, in three seconds: two to find it and one to hold it. */
    void look(int... hertz) {
        for (int target : hertz) {
            rest(2);
            select(target);
            hold(target, 1);
        }
    }

    void select(int hertz) {
        int target = frequenciesHz.indexOf((double) hertz);
        step(target, target);
    }

    void hold(int hertz, double seconds) {
        repeat(seconds, () -> step(Decision.NONE, frequenciesHz.indexOf((double) hertz)));
    }

    void rest(double seconds) {
        repeat(seconds, () -> step(Decision.NONE, Decision.NONE));
    }

    /** Time passes without a step. */
    void starve(double seconds) {
        repeat(seconds, () -> tick(STEP_NS));
    }

    void tell(String topic, String payload) {
        bus.deliver(PREFIX + "/" + topic, payload);
        relay();
    }

    List<String> published(String topic) {
        return bus.payloads(PREFIX + "/" + topic);
    }

    String latest(String topic) {
        return published(topic).get(published(topic).size() - 1);
    }

    /** The commands on a switch's topic, without the requests for its state. */
    List<String> commands(String topic) {
        return bus.payloads(topic).stream()
                .filter(payload -> !payload.isEmpty())
                .toList();
    }

    List<String> outcomes() {
        return control.recentActions().stream()
                .map(report -> report.action() + " " + report.outcome())
                .toList();
    }

    /** What the guide says that each light does now. */
    List<String> lights() {
        return ((List<?>) control.guide().get("lights"))
                .stream().map(light -> (String) ((Map<?, ?>) light).get("does")).toList();
    }

    String health() {
        Map<String, Object> health = new LinkedHashMap<>();
        control.report(health);
        return Json.write(health);
    }

    /** A step of a real pipeline. */
    void feed(Step step) {
        tick(Math.round(1e9 * (step.timeS() - fedS)));
        fedS = step.timeS();
        control.onStep(step, nowNs, nowNs);
        relay();
    }

    private void step(int selected, int supported) {
        tick(STEP_NS);
        Step step = new Step(frequenciesHz.size(), 1);
        step.set(0, signal, 0);
        step.setGaps(gaps);
        step.decision().set(selected, supported);
        for (int target = 0; target < frequenciesHz.size(); target++) {
            double faint = faintClarity.getOrDefault(frequenciesHz.get(target).intValue(), 0.0);
            step.decision().setClarity(target, target == supported ? clarity : faint + 0 * clarity);
            step.decision().setEvidence(target, target == supported ? 1 : Math.min(1, faint / 3));
        }
        control.onStep(step, nowNs - lagNs, nowNs);
        relay();
    }

    private void tick(long elapsedNs) {
        nowNs += elapsedNs;
        if (armConnected && !brokerFrozen) {
            bus.deliver(PREFIX + "/exoskeleton/counter", arm.beat());
        }
        stimulus.tick(nowNs);
        control.tick(nowNs);
        relay();
    }

    private void relay() {
        while (!brokerFrozen && relayed < bus.sent().size()) {
            FakeBus.Sent message = bus.sent().get(relayed++);
            if (message.topic().endsWith("/ping")) {
                bus.deliver(message.topic(), message.payload());
            } else if (message.topic().endsWith("/exoskeleton/command")) {
                arm.accept(message.payload(), false);
            }
        }
    }

    private static void repeat(double seconds, Runnable step) {
        for (long n = Math.round(seconds * 1e9 / STEP_NS); n > 0; n--) {
            step.run();
        }
    }
}
