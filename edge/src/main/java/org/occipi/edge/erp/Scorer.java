package org.occipi.edge.erp;

import org.ejml.data.DMatrixRMaj;

/** One fitted method. It works on its model's matrices in place and allocates nothing. */
interface Scorer {
    /** Larger for a positive epoch; NaN if it cannot be computed. */
    double score(DMatrixRMaj epoch);

    /** Adapts to one more labelled epoch. */
    void learn(DMatrixRMaj epoch, boolean positive);
}
