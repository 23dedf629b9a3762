package org.occipi.edge.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.occipi.hal.BadInputException;

/**
 * A fitted model of any decoder: named matrices, whose meaning belongs to that decoder.
 *
 * @param kind the decoder that reads it, such as {@code mdrm}
 * @param channels the electrodes, in the order of the matrices' rows
 * @param frequenciesHz the targets
 * @param matrices not to be modified; a number is a 1 x 1 matrix
 */
public record Model(String kind, List<String> channels, List<Double> frequenciesHz, Map<String, DMatrixRMaj> matrices) {
    /** The matrix that marks a model as pooled over people, and so fit for other electrodes and targets as well. */
    public static final String GENERIC = "generic";

    public Model {
        channels = List.copyOf(channels);
        frequenciesHz = List.copyOf(frequenciesHz);
        matrices = Collections.unmodifiableMap(new TreeMap<>(matrices));
    }

    public boolean isGeneric() {
        return matrices.containsKey(GENERIC);
    }

    /** A matrix that the decoder cannot do without. */
    public DMatrixRMaj matrix(String name, int rows, int columns) {
        DMatrixRMaj matrix = matrices.get(name);
        if (matrix == null || matrix.numRows != rows || matrix.numCols != columns) {
            throw new BadInputException("The " + kind + " model lacks its " + rows + " x " + columns + " matrix '"
                    + name + "'. Make a new model with 'occipi train' or 'occipi calibrate'.");
        }
        return matrix;
    }

    public double number(String name) {
        return matrix(name, 1, 1).get(0);
    }

    /** The form in which a number is stored. */
    public static DMatrixRMaj scalar(double value) {
        return new DMatrixRMaj(new double[][] {{value}});
    }
}
