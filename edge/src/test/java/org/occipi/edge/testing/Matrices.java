package org.occipi.edge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.hal.io.Json;
import org.occipi.hal.testing.Needs;

/** Seeded random matrices, the independent expected values, and a comparison. */
public final class Matrices {
    private Matrices() {}

    public static DMatrixRMaj gaussian(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return DMatrixRMaj.wrap(
                rows,
                columns,
                DoubleStream.generate(random::nextGaussian)
                        .limit((long) rows * columns)
                        .toArray());
    }

    public static DMatrixRMaj spd(int size, long seed) {
        DMatrixRMaj x = gaussian(size, size + 3, seed);
        return CommonOps_DDRM.multTransB(x, x, null);
    }

    public static DMatrixRMaj scaled(DMatrixRMaj matrix, double factor) {
        DMatrixRMaj result = matrix.copy();
        CommonOps_DDRM.scale(factor, result);
        return result;
    }

    /** Asserts agreement to a share of the largest expected element. */
    public static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected, double relative) {
        assertThat(CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(actual, expected, null)))
                .isLessThanOrEqualTo(relative * CommonOps_DDRM.elementMaxAbs(expected));
        assertThat(CommonOps_DDRM.elementSum(actual)).isFinite();
    }

    /** A value computed by pyRiemann, scikit-learn or SciPy. */
    public static Object expected(String name) {
        try {
            return Json.readObject(Files.readString(Needs.shared("reference/expected-geometry.json")))
                    .orElseThrow()
                    .get(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double[] vector(Object json) {
        return ((List<?>) json)
                .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    public static DMatrixRMaj matrix(Object json) {
        return new DMatrixRMaj(((List<?>) json).stream().map(Matrices::vector).toArray(double[][]::new));
    }

    public static List<DMatrixRMaj> matrices(Object json) {
        return ((List<?>) json).stream().map(Matrices::matrix).toList();
    }
}
