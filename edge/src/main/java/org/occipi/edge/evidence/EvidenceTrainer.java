package org.occipi.edge.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.LabelledRecording;
import org.occipi.edge.training.Trainer;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/**
 * Fits the evidence decoder's centres. A generic centre is the Riemannian mean over people. A personal one lies on the
 * geodesic from the generic centre to the person's own (Kalunga, Chevallier and Barthelemy 2018), further along the
 * more signal there is, but never all the way: that is what limits the harm of a bad calibration.
 */
public final class EvidenceTrainer implements Trainer<Responses> {
    private final EvidenceParameters params = EvidenceParameters.current();
    private final List<String> channels;
    private final List<Double> frequenciesHz;
    private final Harmonics lines;

    public EvidenceTrainer(SignalFormat format, List<Double> frequenciesHz) {
        this.channels = format.channels();
        this.frequenciesHz = List.copyOf(frequenciesHz);
        lines = new Harmonics(frequenciesHz, Double.POSITIVE_INFINITY);
    }

    @Override
    public Responses summarise(LabelledRecording recording) {
        return new Responses(recording, frequenciesHz, lines, params);
    }

    @Override
    public Model fitGeneric(List<List<Responses>> people) {
        requireGaze(people.stream().flatMap(List::stream).toList());
        DMatrixRMaj rest = CommonOps_DDRM.identity(channels.size());
        Map<String, DMatrixRMaj> matrices = new HashMap<>(Map.of(Model.GENERIC, Model.scalar(people.size())));
        for (int line = 0; line < lines.size(); line++) {
            List<DMatrixRMaj> own = new ArrayList<>();
            for (List<Responses> person : people) {
                if (seconds(person, line) > 0) {
                    own.add(mean(person, line, rest));
                }
            }
            if (!own.isEmpty()) {
                matrices.put(ModelCentres.name(lines.get(line), frequenciesHz), Riemann.mean(own));
            }
        }
        return new Model(EvidenceDecoder.KIND, channels, frequenciesHz, matrices);
    }

    @Override
    public Model fit(List<Responses> own, @Nullable Model generic) {
        requireGaze(own);
        DMatrixRMaj[] origins =
                ModelCentres.of(generic == null ? GenericModel.builtIn() : generic, channels, lines, params);
        DMatrixRMaj[] means = new DMatrixRMaj[lines.size()];
        Arrays.setAll(means, line -> mean(own, line, origins[line]));
        double responseShare = responseShare(means, origins);
        Map<String, DMatrixRMaj> matrices = new HashMap<>();
        for (int line = 0; line < lines.size(); line++) {
            double seconds = seconds(own, line);
            double share = responseShare * params.calibrationShare() * seconds / (seconds + params.calibrationS());
            Line at = lines.get(line);
            matrices.put(ModelCentres.name(at, frequenciesHz), Riemann.geodesic(origins[line], means[line], share));
        }
        return new Model(EvidenceDecoder.KIND, channels, frequenciesHz, matrices);
    }

    /**
     * From 0 for a calibration that shows no response, to 1 for one that shows a clear one. The former
     * is more often a loose cap or wrong labels than a true picture of the person, and has nothing to teach.
     */
    private double responseShare(DMatrixRMaj[] means, DMatrixRMaj[] origins) {
        double shown = 0;
        double expected = Double.MIN_NORMAL;
        for (int line = 0; line < means.length; line++) {
            shown += CommonOps_DDRM.trace(means[line]) - channels.size();
            expected += Math.max(0, CommonOps_DDRM.trace(origins[line]) - channels.size());
        }
        return Math.max(0, Math.min(1, shown / (params.calibrationResponse() * expected)));
    }

    private void requireGaze(List<Responses> recordings) {
        if (IntStream.range(0, lines.size()).allMatch(line -> seconds(recordings, line) == 0)) {
            throw new BadInputException("The recordings hold no 2 s of clean, steady gaze at any of " + frequenciesHz
                    + " Hz. Trials must last 3 s or more; check the labels and the signal with 'occipi inspect'.");
        }
    }

    private static double seconds(List<Responses> recordings, int line) {
        return recordings.stream()
                .mapToDouble(responses -> responses.seconds(line))
                .sum();
    }

    /** One person's arithmetic mean at a line. */
    private DMatrixRMaj mean(List<Responses> recordings, int line, DMatrixRMaj prior) {
        DMatrixRMaj sum = prior.copy();
        CommonOps_DDRM.scale(params.calibrationPriorS(), sum);
        double seconds = 0;
        for (int source = 0; source < lines.size(); source++) {
            double weight = lines.similarity(line, source, params);
            for (Responses responses : recordings) {
                CommonOps_DDRM.addEquals(sum, weight, responses.scatter(source));
                seconds += weight * responses.seconds(source);
            }
        }
        CommonOps_DDRM.divide(sum, params.calibrationPriorS() + seconds);
        return sum;
    }
}
