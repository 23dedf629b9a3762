package org.occipi.edge.control;

import org.occipi.edge.decode.Step;
import org.occipi.edge.service.internal.EegAge;

/** Knows how old the newest EEG is, and whether it joins up with what came before. */
final class Freshness {
    private boolean hasSeenEeg;
    private boolean fresh;
    private long newestTakenNs;
    private long gaps;

    /** Returns whether the step is fresh and follows the last without a gap. */
    boolean accept(Step step, long takenNs, long nowNs) {
        boolean afterGap = hasSeenEeg && (step.gaps() != gaps || takenNs - newestTakenNs > EegAge.LIMIT_NS);
        gaps = step.gaps();
        hasSeenEeg = true;
        fresh = !EegAge.isStale(takenNs, nowNs);
        newestTakenNs = takenNs;
        return fresh && !afterGap;
    }

    /** True once, when the newest EEG has grown stale with no step to follow it. */
    boolean expire(long nowNs) {
        boolean expires = fresh && EegAge.isStale(newestTakenNs, nowNs);
        fresh &= !expires;
        return expires;
    }

    /** Until {@link #expire} has something to tell. */
    long idleNs(long nowNs) {
        return fresh ? newestTakenNs + EegAge.LIMIT_NS - nowNs : Long.MAX_VALUE;
    }

    boolean isFresh() {
        return fresh;
    }

    boolean hasSeenEeg() {
        return hasSeenEeg;
    }

    long newestTakenNs() {
        return newestTakenNs;
    }
}
