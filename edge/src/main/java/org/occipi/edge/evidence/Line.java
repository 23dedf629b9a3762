package org.occipi.edge.evidence;

/** A spectral line: one harmonic of one target. */
record Line(double targetHz, int harmonic) {
    double hz() {
        return targetHz * harmonic;
    }
}
