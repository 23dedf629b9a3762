package org.occipi.edge.evidence;

import org.occipi.edge.decode.Decision;

/** Gives the clearest stretch of each gaze to the {@link Tuning}, and retunes the lines when the gaze has ended. */
final class TuningTracker {
    private final EvidenceParameters params;
    private final Harmonics lines;
    private final WhitenedLines signal;
    private final TargetEvidence evidence;
    private final Tuning tuning;
    private final double[] ratios = new double[Tuning.CANDIDATES];
    private int gazed = Decision.NONE;
    private double clearest;

    TuningTracker(Harmonics lines, WhitenedLines signal, TargetEvidence evidence, EvidenceParameters params) {
        this.params = params;
        this.lines = lines;
        this.signal = signal;
        this.evidence = evidence;
        tuning = new Tuning(lines.targets(), params);
    }

    /** Takes the target that is looked at in each step. */
    void follow(int target) {
        if (target != gazed) {
            if (clearest > params.tuningRatio()) {
                tuning.learn(gazed, ratios);
                for (int line = 0; line < lines.size(); line++) {
                    signal.tune(line, lines.get(line).hz() * (1 + tuning.error(lines.targetOf(line))));
                }
            }
            gazed = target;
            clearest = 0;
        }
        for (int onset = 0; target != Decision.NONE && onset < Onsets.COUNT; onset++) {
            if (evidence.ratio(target, onset) > clearest) {
                clearest = evidence.ratio(target, onset);
                for (int candidate = 0; candidate < ratios.length; candidate++) {
                    ratios[candidate] = evidence.sumOfLines(target, candidate, onset);
                }
            }
        }
    }
}
