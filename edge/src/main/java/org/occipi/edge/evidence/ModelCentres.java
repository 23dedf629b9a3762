package org.occipi.edge.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.geometry.Cholesky;
import org.occipi.edge.geometry.MatrixFunctions;
import org.occipi.edge.geometry.Riemann;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.Trial;
import org.occipi.hal.BadInputException;

/**
 * Reads a {@link Model} of this decoder. It holds a centre for each line: the covariance of the whitened amplitudes
 * while the person looks at the line's target.
 */
final class ModelCentres {
    private ModelCentres() {}

    /** The name of a line's centre in a model for these targets. */
    static String name(Line line, List<Double> frequenciesHz) {
        return "centre " + Trial.indexOf(line.targetHz(), frequenciesHz) + "x" + line.harmonic();
    }

    /**
     * A centre for each line, with rows in the order of {@code channels}.
     *
     * @throws BadInputException if the model is of another decoder, or is personal and for other electrodes or targets
     */
    static DMatrixRMaj[] of(Model model, List<String> channels, Harmonics lines, EvidenceParameters params) {
        if (!model.kind().equals(EvidenceDecoder.KIND)) {
            throw new BadInputException("This is a model of the kind '" + model.kind()
                    + "', which the evidence decoder cannot use. Make one with 'occipi train' or 'occipi calibrate'.");
        }
        int[] rows = rows(model.channels(), channels);
        boolean generic = model.isGeneric();
        if (!generic && Arrays.stream(rows).anyMatch(row -> row < 0)) {
            throw unsuitable("the electrodes " + model.channels(), channels.toString());
        }
        DMatrixRMaj[] centres = new DMatrixRMaj[lines.size()];
        for (int index = 0; index < centres.length; index++) {
            Line line = lines.get(index);
            if (!generic && Trial.indexOf(line.targetHz(), model.frequenciesHz()) < 0) {
                throw unsuitable("targets at " + model.frequenciesHz() + " Hz", line.targetHz() + " Hz");
            }
            String name = name(line, model.frequenciesHz());
            centres[index] = model.matrices().containsKey(name)
                    ? onMontage(stored(model, name), rows, 1)
                    : onMontage(ofHarmonic(model, line.harmonic()), rows, params.otherFrequencyTrust());
        }
        return centres;
    }

    /** Where each channel is among the known ones, in any letter case, or -1. No row serves two channels. */
    static int[] rows(List<String> known, List<String> channels) {
        int[] rows = new int[channels.size()];
        boolean[] taken = new boolean[known.size()];
        for (int channel = 0; channel < rows.length; channel++) {
            String name = channels.get(channel);
            rows[channel] = IntStream.range(0, known.size())
                    .filter(row -> !taken[row] && known.get(row).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
            if (rows[channel] >= 0) {
                taken[rows[channel]] = true;
            }
        }
        return rows;
    }

    /** A stored matrix that must be a covariance over the model's electrodes. */
    static DMatrixRMaj stored(Model model, String name) {
        int size = model.channels().size();
        DMatrixRMaj centre = model.matrix(name, size, size);
        if (size == 0 || !new Cholesky(size).factor(centre)) {
            throw new BadInputException("The model's '" + name
                    + "' is not a covariance. Make a new model with 'occipi train' or 'occipi calibrate'.");
        }
        return centre;
    }

    private static DMatrixRMaj ofHarmonic(Model model, int harmonic) {
        List<DMatrixRMaj> examples = model.frequenciesHz().stream()
                .map(hz -> name(new Line(hz, harmonic), model.frequenciesHz()))
                .filter(model.matrices()::containsKey)
                .map(name -> stored(model, name))
                .toList();
        if (!examples.isEmpty()) {
            return Riemann.mean(examples);
        }
        if (harmonic == 1) {
            throw new BadInputException("The model holds no centres. Make a new one with 'occipi train'.");
        }
        return ofHarmonic(model, harmonic - 1);
    }

    /**
     * Carries a centre over to a montage. Whitening mixes all channels, so the pattern is believed only as far as the
     * montages agree; the remainder is montage-free, the same in every direction.
     */
    private static DMatrixRMaj onMontage(DMatrixRMaj centre, int[] rows, double trustAtMost) {
        int known = centre.numRows;
        int size = rows.length;
        double shared = (double) Arrays.stream(rows).filter(row -> row >= 0).count();
        double trust = trustAtMost * (shared / known) * (shared / size);
        double excess = Arrays.stream(MatrixFunctions.eigenvalues(centre))
                .map(value -> Math.max(0, value - ResponsePrior.REST))
                .sum();
        // More electrodes catch more of the response, but not in proportion.
        double montageFree = ResponsePrior.REST + excess / Math.sqrt((double) known * size);
        DMatrixRMaj result = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double free = i == j ? montageFree : 0;
                double pattern = rows[i] >= 0 && rows[j] >= 0 ? centre.get(rows[i], rows[j]) : free;
                result.set(i, j, trust * pattern + (1 - trust) * free);
            }
        }
        return result;
    }

    private static BadInputException unsuitable(String has, String wanted) {
        return new BadInputException("The model is for " + has + ", not for " + wanted
                + ". Calibrate again with this set-up, or decode without a model.");
    }
}
