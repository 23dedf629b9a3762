package org.occipi.edge.filter;

/** A second-order section: (b0 + b1 z^-1 + b2 z^-2) / (1 + a1 z^-1 + a2 z^-2). */
public record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** The magnitude of the response. */
    public double gain(double frequencyHz, double rateHz) {
        double angle = 2 * Math.PI * frequencyHz / rateHz;
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        return Math.hypot((b0 + b2) * cosine + b1, (b0 - b2) * sine)
                / Math.hypot((1 + a2) * cosine + a1, (1 - a2) * sine);
    }
}
