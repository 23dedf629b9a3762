package org.occipi.edge.evidence;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** A sum along one axis, at each {@link Tuning}. It is kept in fields, which need no bounds checks. */
final class TunedSum {
    double slowRe;
    double slowIm;
    double exactRe;
    double exactIm;
    double fastRe;
    double fastIm;

    static TunedSum[] array(int axes) {
        return Stream.generate(TunedSum::new).limit(axes).toArray(TunedSum[]::new);
    }

    /** Writes the sums along all axes at one tuning. */
    static void copy(TunedSum[] x, int tuning, Phasors into) {
        for (int k = 0; k < x.length; k++) {
            into.re[k] = tuning == 0 ? x[k].slowRe : tuning == 1 ? x[k].exactRe : x[k].fastRe;
            into.im[k] = tuning == 0 ? x[k].slowIm : tuning == 1 ? x[k].exactIm : x[k].fastIm;
        }
    }

    /** Becomes one element of M x. */
    void setProduct(DMatrixRMaj matrix, int row, TunedSum[] x) {
        set(0, 0, 0, 0, 0, 0);
        for (int k = 0; k < x.length; k++) {
            double element = matrix.unsafe_get(row, k);
            slowRe += element * x[k].slowRe;
            slowIm += element * x[k].slowIm;
            exactRe += element * x[k].exactRe;
            exactIm += element * x[k].exactIm;
            fastRe += element * x[k].fastRe;
            fastIm += element * x[k].fastIm;
        }
    }

    void set(double slowRe, double slowIm, double exactRe, double exactIm, double fastRe, double fastIm) {
        this.slowRe = slowRe;
        this.slowIm = slowIm;
        this.exactRe = exactRe;
        this.exactIm = exactIm;
        this.fastRe = fastRe;
        this.fastIm = fastIm;
    }
}
