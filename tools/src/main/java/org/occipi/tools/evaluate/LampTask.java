package org.occipi.tools.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.calibration.internal.CrossValidation;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.internal.LightRanking;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.cohort.Progress;
import org.occipi.tools.cohort.Subject;

/** Each recorded person switches a lamp from sleep again and again, in a closed loop with the whole box. */
record LampTask(DecoderConfig config, int triesPerRecording) {
    /** One recording's tries. */
    record Result(String subject, Mode mode, Interaction interaction, double lampHz, List<RecordedPerson.Try> tries) {}

    private record Job(HeldOutModels models, int recording, Mode mode, Model model) {}

    List<Result> run(List<HeldOutModels> cohort, Progress progress) {
        List<Job> jobs = new ArrayList<>();
        for (HeldOutModels own : cohort) {
            for (int i = 0; i < own.subject().recordings().size(); i++) {
                for (Mode mode : Mode.values()) {
                    Optional<Model> model = mode.model(own, i);
                    if (model.isPresent()) {
                        jobs.add(new Job(own, i, mode, model.get()));
                    }
                }
            }
        }
        List<Result> results = progress.map("Switching the lamp", jobs, job -> run(job, progress)).stream()
                .flatMap(List::stream)
                .toList();
        if (results.isEmpty()) {
            throw new BadInputException("The task needs a model, and a recording with a whole trial of every light."
                    + " Add recordings, or use the default decoder.");
        }
        return results;
    }

    private List<Result> run(Job job, Progress progress) {
        Subject subject = job.models().subject();
        List<Double> hertz = subject.frequenciesHz();
        LabelledRecording recording = subject.recordings().get(job.recording());
        Optional<LightRanking> ranking = job.mode() == Mode.CALIBRATED ? Optional.of(ranking(job)) : Optional.empty();
        int lamp = ranking.map(lights -> lights.bestFirst().get(0)).orElse(hertz.indexOf(Collections.max(hertz)));
        List<Result> results = new ArrayList<>();
        for (Interaction interaction : Interaction.values()) {
            // A decoder that learnt from a trial would know it when it is played again.
            DecoderConfig fixed = config.withAdapt(false);
            Pipeline pipeline = new Pipeline(
                    recording.format(),
                    hertz.size(),
                    Decoders.decoder(fixed, job.model(), recording.format(), hertz),
                    fixed);
            RecordedPerson person = new RecordedPerson(recording, hertz, pipeline);
            if (!person.hasEveryLight()) {
                progress.note(recording.name() + " lacks a whole trial of some light and is not played.");
                break;
            }
            List<RecordedPerson.Try> tries = new ArrayList<>();
            while (tries.size() < triesPerRecording) {
                SimulatedBox box = new SimulatedBox(hertz, sections(hertz, lamp, interaction), person.settle());
                ranking.filter(lights -> interaction == Interaction.TWO_LOOKS)
                        .ifPresent(lights -> box.control().suitLights(lights.bestFirst(), lights.weak()));
                tries.add(person.switchLamp(box, lamp, interaction.fewestLooks(hertz.size())));
            }
            results.add(new Result(subject.name(), job.mode(), interaction, hertz.get(lamp), tries));
        }
        return results;
    }

    /** What a calibration on the subject's other recordings says of the lights. */
    private LightRanking ranking(Job job) {
        Subject subject = job.models().subject();
        List<LabelledRecording> others = IntStream.range(0, subject.recordings().size())
                .filter(i -> i != job.recording())
                .mapToObj(subject.recordings()::get)
                .toList();
        return new CrossValidation(config, subject.frequenciesHz(), job.models().generic()).rankLights(others);
    }

    static Map<String, Object> sections(List<Double> hertz, int lamp, Interaction interaction) {
        Map<String, Object> targets = Interaction.eventOnEveryLight(hertz);
        targets.put(hertz.get(lamp).toString(), Map.of("switch", RecordedPerson.LAMP));
        Map<String, Object> plain = Json.object("kind", "plain", "topic", RecordedPerson.LAMP);
        return Json.object(
                "switches", Map.of(RecordedPerson.LAMP, plain), "control", interaction.control(targets, true));
    }
}
