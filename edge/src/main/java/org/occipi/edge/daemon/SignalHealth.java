package org.occipi.edge.daemon;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.edge.decode.ChannelState;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.pipeline.internal.LightAdvice;
import org.occipi.edge.quality.SignalLog;
import org.occipi.edge.service.Service;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.edge.service.internal.HealthReport;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.internal.Words;
import org.occipi.hal.io.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** What {@code health} says of the EEG, and the log's account of its faults. */
final class SignalHealth implements Service {
    static final String STATE_HELP = "What the box is doing.";

    private static final Logger LOG = LoggerFactory.getLogger(SignalHealth.class);

    /** A box that is behind now and then says so without a break. */
    private static final long BEHIND_NOTICE_NS = 10_000_000_000L;

    private final SignalFormat format;
    private final List<Double> targetsHz;
    private final PipelineLoop pipeline;
    private final Supplier<Optional<String>> decoderProblem;
    private final Step latest;
    private final SignalLog log;
    private boolean flowing;
    private boolean settled;
    private long ageNs;
    private long staleSteps;
    private long lastStaleNs;
    private boolean recentlyBehind;
    private String loggedCause = "";

    SignalHealth(
            SignalFormat format,
            List<Double> targetsHz,
            PipelineLoop pipeline,
            Supplier<Optional<String>> decoderProblem) {
        this.decoderProblem = decoderProblem;
        this.format = format;
        this.targetsHz = targetsHz;
        this.pipeline = pipeline;
        latest = new Step(targetsHz.size(), format.channelCount());
        log = new SignalLog(
                format,
                (timeS, fault, line) ->
                        LOG.atLevel(fault ? Level.WARN : Level.INFO).log("{}", line));
    }

    @Override
    public void onStep(Step step, long takenNs, long nowNs) {
        int sideLight = step.decision().sideLight();
        if (sideLight != Decision.NONE && sideLight != latest.decision().sideLight()) {
            LOG.warn("{}", LightAdvice.onSideLight(targetsHz.get(sideLight)));
        }
        latest.copyFrom(step);
        settled |= step.signal() != SignalState.ARTIFACT;
        log.accept(step);
        ageNs = nowNs - takenNs;
        if (EegAge.isStale(takenNs, nowNs)) {
            String cause = pipeline.advice().orElse(PipelineLoop.BEHIND);
            if (!recentlyBehind || !cause.equals(loggedCause)) {
                LOG.warn("{} The EEG is {} ms old.", cause, ageNs / 1_000_000);
                loggedCause = cause;
            }
            staleSteps++;
            lastStaleNs = nowNs;
            recentlyBehind = true;
        }
    }

    @Override
    public void tick(long nowNs) {
        recentlyBehind &= nowNs - lastStaleNs < BEHIND_NOTICE_NS;
    }

    @Override
    public void onEeg(boolean nowFlowing, long nowNs) {
        flowing = nowFlowing;
        settled = false;
        ageNs = 0;
        if (!nowFlowing) {
            log.expectGap();
        }
    }

    @Override
    public long idleNs(long nowNs) {
        return MAX_IDLE_NS;
    }

    @Override
    public void report(Map<String, Object> health) {
        Map<String, String> electrodes = new LinkedHashMap<>();
        for (int channel = 0; flowing && channel < format.channelCount(); channel++) {
            electrodes.put(format.channels().get(channel), Words.of(latest.channel(channel)));
        }
        HealthReport report = HealthReport.of(health)
                .state("state", STATE_HELP, state())
                .text("problem", problem().or(decoderProblem).orElse(null))
                .text("side_light_problem", sideLightProblem().orElse(null))
                .state("signal", "The quality of the EEG as a whole.", flowing ? Words.of(latest.signal()) : "none")
                .states("electrodes", "The state of each electrode.", "electrode", electrodes)
                .gauge("mains_hz", "The mains frequency that is filtered out.", latest.mainsHz())
                .gauge(
                        "eeg_age_seconds",
                        "Seconds from taking the latest step's newest sample to judging it.",
                        Json.number(ageNs * 1e-9, 3))
                .counter("stale_steps", "Steps whose EEG was too old to act on.", staleSteps);
        pipeline.report(report);
    }

    private Optional<String> sideLightProblem() {
        int light = latest.decision().sideLight();
        return flowing && light != Decision.NONE
                ? Optional.of(LightAdvice.onSideLight(targetsHz.get(light)))
                : Optional.empty();
    }

    private String state() {
        if (!flowing) {
            return "no-amplifier";
        }
        if (ageNs > EegAge.LIMIT_NS) {
            return "behind";
        }
        if (!settled) {
            return "starting";
        }
        return switch (latest.signal()) {
            case GOOD -> "decoding";
            case ARTIFACT -> "artifact";
            case BAD -> "bad-signal";
        };
    }

    private Optional<String> problem() {
        if (!flowing) {
            return Optional.of(pipeline.problem().orElse("Waiting for the amplifier."));
        }
        Optional<String> advice = pipeline.advice();
        if (advice.isPresent() || recentlyBehind) {
            return Optional.of(advice.orElse(PipelineLoop.BEHIND));
        }
        String faulty = IntStream.range(0, format.channelCount())
                .filter(channel -> latest.channel(channel) != ChannelState.GOOD)
                .mapToObj(channel -> SignalLog.advice(latest, channel, format.channels()))
                .collect(Collectors.joining(" "));
        if (!faulty.isEmpty()) {
            return Optional.of(faulty);
        }
        return latest.signal() == SignalState.BAD
                ? Optional.of("The signal is disturbed. Check the reference and ground electrodes, and the cables.")
                : Optional.empty();
    }
}
