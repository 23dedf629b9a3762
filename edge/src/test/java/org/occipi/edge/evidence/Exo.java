package org.occipi.edge.evidence;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.model.Model;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Replay;
import org.occipi.edge.training.LiveScore;
import org.occipi.edge.training.Tally;
import org.occipi.hal.testing.Needs;

/** The exoskeleton recordings, with a generic model for each subject that saw nothing of them. Loaded once. */
final class Exo {
    static final List<Double> HZ = List.of(13.0, 17.0, 21.0);

    static final EvidenceParameters PARAMS = EvidenceParameters.current();

    /** -Doccipi.figures=true prints what the tests measure, and changes nothing else. */
    private static final boolean PRINTING = Boolean.getBoolean("occipi.figures");

    private static Exo loaded;

    final List<Subject> subjects = new ArrayList<>();
    final EvidenceTrainer trainer;

    record Session(Eeg eeg, Responses responses) {}

    record Subject(String name, List<Session> sessions, Model generic) {}

    private Exo(Path folder) {
        List<Path> people = list(folder, "subject\\d+");
        List<List<Eeg>> recordings = people.stream()
                .map(person -> list(person, ".*\\.edf").stream().map(Eeg::read).toList())
                .toList();
        trainer = new EvidenceTrainer(recordings.get(0).get(0).format(), HZ);
        List<List<Session>> sessions = recordings.stream()
                .map(own -> own.parallelStream()
                        .map(eeg -> new Session(eeg, trainer.summarise(eeg.labelled())))
                        .toList())
                .toList();
        for (int person = 0; person < people.size(); person++) {
            List<Session> own = sessions.get(person);
            Model generic = trainer.fitGeneric(sessions.stream()
                    .filter(other -> !other.equals(own))
                    .map(Exo::responses)
                    .toList());
            subjects.add(new Subject(people.get(person).getFileName().toString(), own, generic));
        }
    }

    static synchronized Exo get() {
        Path folder = Needs.shared("data/ssvep-exo");
        if (loaded == null) {
            loaded = new Exo(folder);
        }
        return loaded;
    }

    static List<Responses> responses(List<Session> sessions) {
        return sessions.stream().map(Session::responses).toList();
    }

    /** From the subject's other sessions. */
    Model calibrated(Subject subject, Session session) {
        return trainer.fit(responses(others(subject, session)), subject.generic());
    }

    static List<Session> others(Subject subject, Session session) {
        return subject.sessions().stream()
                .filter(other -> !other.equals(session))
                .toList();
    }

    /** The live score of some way to decode each session. */
    LiveScore score(String title, BiFunction<Subject, Session, Tally> decode) {
        List<Tally> tallies = subjects.parallelStream()
                .map(subject -> subject.sessions().stream()
                        .map(session -> decode.apply(subject, session))
                        .reduce(Tally.NONE, Tally::plus))
                .toList();
        LiveScore score = LiveScore.of(tallies);
        report(
                title,
                "hit %.1f  wrong %.1f  extra %.2f  false/min %.2f  latency %.2f",
                score.hitPercent(),
                score.wrongPercent(),
                score.extraPerTrial(),
                score.falsePerMinute(),
                score.latencyS());
        report(
                "  hits by person",
                "%s",
                tallies.stream()
                        .map(own -> 100 * own.hits() / own.targetTrials())
                        .toList());
        return score;
    }

    /** Calibration-free with the default settings, on altered recordings. */
    LiveScore scoreAltered(String title, UnaryOperator<Eeg> alteration) {
        return score(
                title,
                (subject, session) -> tally(alteration.apply(session.eeg()), subject.generic(), DecoderConfig.DEFAULT));
    }

    static Tally tally(Eeg eeg, Model model, DecoderConfig config) {
        return tally(eeg, Decoders.decoder(config, model, eeg.format(), HZ));
    }

    static Tally tally(Eeg eeg, Model model, List<Double> hz) {
        Decoder decoder = Decoders.decoder(DecoderConfig.DEFAULT, model, eeg.format(), hz);
        return Tally.of(Replay.selections(eeg.recording(), decoder, hz, DecoderConfig.DEFAULT), eeg.trials());
    }

    static Tally tally(Eeg eeg, Decoder decoder) {
        return Tally.of(Replay.selections(eeg.recording(), decoder, HZ, DecoderConfig.DEFAULT), eeg.trials());
    }

    static void report(String title, String format, Object... figures) {
        if (PRINTING) {
            System.out.printf(Locale.ROOT, "%-44s %s%n", title, String.format(Locale.ROOT, format, figures));
        }
    }

    static List<Path> list(Path folder, String pattern) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
