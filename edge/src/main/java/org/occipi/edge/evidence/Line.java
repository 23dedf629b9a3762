package org.occipi.edge.evidence;

/** A frequency that is listened to: one harmonic of one target. */
record Line(double targetHz, int harmonic) {
    double hz() {
        return targetHz * harmonic;
    }
}
