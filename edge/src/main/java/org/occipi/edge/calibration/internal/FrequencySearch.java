package org.occipi.edge.calibration.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.occipi.edge.calibration.Assessment;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.internal.LightTuning;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.DecoderType;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.edge.training.internal.LightResponse;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Recording;

/** The second round of a calibration: the weakest light is tried at other frequencies, and the best may replace it. */
public final class FrequencySearch {
    private final DecoderConfig config;
    private final TunedLights lights;
    private final LabelledRecording firstRound;
    private final Scorecard before;
    private final int light;
    private final List<Double> candidatesHz;

    FrequencySearch(
            DecoderConfig config,
            TunedLights lights,
            LabelledRecording firstRound,
            Scorecard before,
            int light,
            List<Double> candidatesHz) {
        this.config = config;
        this.lights = lights;
        this.firstRound = firstRound;
        this.before = before;
        this.light = light;
        this.candidatesHz = candidatesHz;
    }

    /** Empty unless one light is weak while another works: if none works, the fault is not in the frequencies. */
    static Optional<FrequencySearch> plan(
            DecoderConfig config, TunedLights lights, LabelledRecording firstRound, Scorecard card) {
        List<LightResponse> responses = card.responses();
        List<Integer> bestFirst = LightRanking.of(responses).bestFirst();
        LightResponse best = responses.get(bestFirst.get(0));
        int weakest = bestFirst.get(bestFirst.size() - 1);
        if (!best.works() || !responses.get(weakest).isClearlyWorseThan(best)) {
            return Optional.empty();
        }
        List<Double> candidatesHz = CandidateFrequencies.of(
                lights,
                weakest,
                RestRhythms.peaksHz(firstRound),
                firstRound.format().rateHz());
        return candidatesHz.isEmpty()
                ? Optional.empty()
                : Optional.of(new FrequencySearch(config, lights, firstRound, card, weakest, candidatesHz));
    }

    /** The same among the frequencies that a screen at this frame rate can show; empty if none is left. */
    public Optional<FrequencySearch> onScreen(double refreshHz) {
        List<Double> shownHz = CandidateFrequencies.onScreen(
                lights,
                light,
                RestRhythms.peaksHz(firstRound),
                firstRound.format().rateHz(),
                refreshHz);
        return shownHz.isEmpty()
                ? Optional.empty()
                : Optional.of(new FrequencySearch(config, lights, firstRound, before, light, shownHz));
    }

    public TunedLights lights() {
        return lights;
    }

    /** The weak one. */
    public int light() {
        return light;
    }

    public List<Double> candidatesHz() {
        return candidatesHz;
    }

    /** Judges a recording of looks at the candidates. Empty unless the best of them is a clear gain. */
    public Optional<Judgement> conclude(Recording recording) {
        LabelledRecording trials = FlickerCalibrator.labelled(recording, config);
        double bestHz = clearest(trials);
        TunedLights retuned = lights.with(light, bestHz);
        CrossValidation validation = new CrossValidation(config, retuned.flickerHz(), null);
        List<LabelledRecording> both = List.of(firstRound, trials);
        Scorecard after = validation.heldOut(both);
        List<LightResponse> responses = retuned.responses(after);
        if (!responses.get(light).works()
                || !before.responses().get(light).isClearlyWorseThan(responses.get(light))
                || after.cost() > before.cost()
                || after.quality() == Assessment.Quality.POOR) {
            return Optional.empty();
        }
        String findings = "The response to " + lights.describe(light) + " was weak, so it now flickers at "
                + Json.hertz(bestHz) + " Hz and keeps its name. Resetting the frequencies undoes that. "
                + after.describe() + retuned.describe(responses);
        Model model = LightTuning.named(validation.fit(both), retuned.namesHz());
        return Optional.of(
                new Judgement(new Assessment(model, after.quality(), true, findings), responses, Optional.empty()));
    }

    /** By the generic evidence decoder, which needs no fit and grades every look, whichever decoder is configured. */
    private double clearest(LabelledRecording trials) {
        DecoderConfig generic = config.withType(DecoderType.EVIDENCE).withAdapt(false);
        Map<Double, Double> clarities = new TreeMap<>();
        for (double hertz : candidatesHz) {
            Scorecard card =
                    new CrossValidation(generic, lights.with(light, hertz).flickerHz(), null).score(trials, null, null);
            clarities.put(hertz, card.responses().get(light).clarityNats());
        }
        return Collections.max(clarities.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }
}
