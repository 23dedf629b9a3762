package org.occipi.edge.evidence;

/** A point that goes round the unit circle in equal steps, and stays on it for ever. */
final class Oscillator {
    double re = 1;
    double im;
    private double cosine;
    private double sine;

    Oscillator(double turnsPerStep) {
        setSpeed(turnsPerStep);
    }

    /** The point goes on from where it is. */
    void setSpeed(double turnsPerStep) {
        cosine = Math.cos(2 * Math.PI * turnsPerStep);
        sine = Math.sin(2 * Math.PI * turnsPerStep);
    }

    void advance() {
        // One Newton step towards length 1 undoes the rounding of the turn before.
        double correction = (3 - re * re - im * im) / 2;
        double turned = (re * cosine - im * sine) * correction;
        im = (re * sine + im * cosine) * correction;
        re = turned;
    }
}
