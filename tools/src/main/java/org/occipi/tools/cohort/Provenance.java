package org.occipi.tools.cohort;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trial;
import org.occipi.edge.training.Trials;

/** Records in a generic model which recordings it was fitted to, so that no one is scored with a model that saw them. */
public final class Provenance {
    private static final String RECORDINGS = "recordings";
    private static final int MARKS = 3;
    private static final double SAME_S = 0.02;

    private Provenance() {}

    public static Model stamped(Model generic, List<Subject> subjects) {
        Map<String, DMatrixRMaj> matrices = new HashMap<>(generic.matrices());
        matrices.putIfAbsent(Model.GENERIC, Model.scalar(subjects.size()));
        matrices.put(
                RECORDINGS,
                new DMatrixRMaj(subjects.stream()
                        .flatMap(subject -> subject.recordings().stream())
                        .map(Provenance::mark)
                        .toArray(double[][]::new)));
        return new Model(generic.kind(), generic.channels(), generic.frequenciesHz(), matrices);
    }

    /** A model that does not say may have seen anyone with its own targets. */
    public static boolean mayHaveSeen(Model generic, Subject subject) {
        DMatrixRMaj marks = generic.matrices().get(RECORDINGS);
        if (marks == null || marks.numCols != MARKS) {
            return generic.frequenciesHz().equals(subject.frequenciesHz());
        }
        return subject.recordings().stream()
                .map(Provenance::mark)
                .anyMatch(mark -> IntStream.range(0, marks.numRows)
                        .anyMatch(row -> IntStream.range(0, MARKS)
                                .allMatch(i -> Math.abs(marks.get(row, i) - mark[i]) < SAME_S)));
    }

    /** The cues' timing, which outlasts conversion, resampling and any change to the signal. */
    private static double[] mark(LabelledRecording recording) {
        List<Trial> trials =
                Trials.of(recording.recording().events(), recording.format().rateHz());
        return new double[] {
            trials.size(), trials.get(0).cueS(), trials.get(trials.size() - 1).cueS()
        };
    }
}
