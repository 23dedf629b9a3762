package org.occipi.edge.p300;

import org.occipi.edge.erp.Scores;

/**
 * What a classifier's scores look like on epochs that it was not fitted to.
 *
 * @param mean of the unattended flashes
 * @param deviation their standard deviation
 * @param separation d': by how many of those deviations attended flashes score higher
 */
public record ScoreScale(double mean, double deviation, double separation) {
    public static ScoreScale of(Scores heldOut) {
        Scores unattended = heldOut.ofClass(false);
        double deviation = Math.max(unattended.deviation(), 1e-9);
        return new ScoreScale(
                unattended.mean(), deviation, (heldOut.ofClass(true).mean() - unattended.mean()) / deviation);
    }
}
