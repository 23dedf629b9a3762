package org.occipi.edge.evidence;

/**
 * How far each target's flicker is from its stated frequency, as a share of it: lights and amplifiers have cheap
 * clocks. The decoder tries three tunings, and each clear gaze moves them towards the one that fitted best. The
 * amplifier's clock is common to all targets, so one teaches the others.
 */
final class Tuning {
    /** Slow, as believed, and fast. */
    static final int CANDIDATES = 3;

    private static final double MAX_ERROR = 0.006;

    private final EvidenceParameters params;
    private final double[] errors;

    Tuning(int targets, EvidenceParameters params) {
        this.params = params;
        errors = new double[targets];
    }

    /** The middle candidate. */
    double error(int target) {
        return errors[target];
    }

    /** Learns from one gaze, given each candidate's log-likelihood ratio. */
    void learn(int target, double[] ratios) {
        double total = LogSumExp.of(ratios);
        double shift = params.tuningRate()
                * params.tuningSpacing()
                * (Math.exp(ratios[2] - total) - Math.exp(ratios[0] - total));
        for (int other = 0; other < errors.length; other++) {
            double error = errors[other] + (other == target ? shift : params.tuningRate() * shift);
            errors[other] = Math.max(-MAX_ERROR, Math.min(MAX_ERROR, error));
        }
    }
}
