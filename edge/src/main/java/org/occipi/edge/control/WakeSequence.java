package org.occipi.edge.control;

import java.util.ArrayList;
import java.util.List;

/** Watches the selections of a sleeping box for the sequence that wakes it. */
final class WakeSequence {
    private final Pace pace;
    private final List<Integer> heard = new ArrayList<>();
    private long lastNs;

    WakeSequence(Pace pace) {
        this.pace = pace;
    }

    /** How many steps of the sequence the latest selections spell. A long gaze that selects twice counts once. */
    int accept(int target, long nowNs) {
        long gapNs = nowNs - lastNs;
        lastNs = nowNs;
        if (gapNs > pace.timeoutNs() || gapNs < ControlMachine.MIN_GAP_NS) {
            heard.clear();
        }
        if (heard.isEmpty() || heard.get(heard.size() - 1) != target) {
            heard.add(target);
        }
        while (!heard.equals(pace.wake().subList(0, heard.size()))) {
            heard.remove(0);
        }
        int progress = heard.size();
        if (progress == pace.wake().size()) {
            heard.clear();
        }
        return progress;
    }

    void reset() {
        heard.clear();
    }
}
