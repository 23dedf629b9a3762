package org.occipi.edge.training;

import java.util.List;

/**
 * A stretch of a recording in which the person was asked to look at one target, or at none.
 *
 * @param cueS when they were asked
 * @param endS the next cue, or where it would have come if a long break had not
 * @param frequencyHz the target, or 0 for rest
 */
public record Trial(double cueS, double endS, double frequencyHz) {
    /** Labels and configurations round a frequency differently: 8.57 and 8.571 are one target. */
    private static final double SAME_TARGET_HZ = 0.011;

    private static final double MAX_SETTLING_S = 3;
    private static final double SETTLING_SHARE = 0.31;

    public boolean isRest() {
        return frequencyHz == 0;
    }

    /** From this time to {@link #endS} the gaze can be taken to have arrived: 2 s into a trial of 6.5 s. */
    public double settledS() {
        return cueS + Math.min(MAX_SETTLING_S, SETTLING_SHARE * (endS - cueS));
    }

    /** The target's position among these frequencies; -1 for rest or another target. */
    public int target(List<Double> frequenciesHz) {
        return indexOf(frequencyHz, frequenciesHz);
    }

    /** The position of a frequency in a list, allowing for rounding, or -1. */
    public static int indexOf(double frequencyHz, List<Double> frequenciesHz) {
        for (int target = 0; target < frequenciesHz.size(); target++) {
            if (Math.abs(frequenciesHz.get(target) - frequencyHz) < SAME_TARGET_HZ) {
                return target;
            }
        }
        return -1;
    }
}
