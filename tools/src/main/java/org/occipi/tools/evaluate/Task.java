package org.occipi.tools.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.occipi.tools.cohort.HeldOutModels;
import org.occipi.tools.cohort.Progress;
import org.occipi.tools.cohort.Subject;

/** Each recorded person does each course again and again, in a closed loop with the whole box. */
record Task(DecoderConfig config, List<Course> courses, List<Mode> modes, int triesPerRecording) {
    /** One recording's tries. */
    record Result(String subject, Mode mode, Course course, double lightHz, List<RecordedPerson.Try> tries) {}

    private record Job(HeldOutModels models, int recording, Mode mode, Model model) {}

    List<Result> run(List<HeldOutModels> cohort, Progress progress) {
        List<Job> jobs = new ArrayList<>();
        for (HeldOutModels own : cohort) {
            for (int i = 0; i < own.subject().recordings().size(); i++) {
                for (Mode mode : modes) {
                    Optional<Model> model = mode.model(own, i);
                    if (model.isPresent()) {
                        jobs.add(new Job(own, i, mode, model.get()));
                    }
                }
            }
        }
        List<Result> results = progress.map("Playing the task", jobs, job -> run(job, progress)).stream()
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
        List<Integer> bestFirst = ranking.map(LightRanking::bestFirst)
                .orElse(IntStream.range(0, hertz.size())
                        .boxed()
                        .sorted(Comparator.comparing(hertz::get, Comparator.reverseOrder()))
                        .toList());
        List<Result> results = new ArrayList<>();
        for (Course course : courses) {
            Course.Goal goal = course.goal(hertz, bestFirst);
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
                SimulatedBox box = new SimulatedBox(hertz, goal.sections(), person.settle());
                ranking.filter(lights -> course.isSuited())
                        .ifPresent(lights -> box.control().suitLights(lights.bestFirst(), lights.weak()));
                tries.add(person.attempt(box, goal, 3.0 * course.inTimeS()));
            }
            results.add(new Result(subject.name(), job.mode(), course, hertz.get(goal.light()), tries));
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
}
