package org.occipi.edge.call.internal;

/** Knows whether the box can hear the person, and whether a carer has taken the cap off. */
final class Hearing {
    /** A cap that has slipped still gives a good step now and then. */
    private static final long STEADY_NS = 2_000_000_000L;

    private static final long STEP_GAP_NS = 1_000_000_000L;

    /** So long without a steady signal shows that the cap has really come off. */
    private static final long GONE_NS = 5_000_000_000L;

    /** A carer may say so first and take the cap off afterwards. If the signal stays, they have not. */
    private static final long TAKING_OFF_NS = 300_000_000_000L;

    /** Each fault drops a request, and two looks take about so long. */
    private static final long TWO_LOOKS_NS = 6_000_000_000L;

    private long faultNs;
    private long trustedNs;
    private long steadySinceNs;
    private long steppedNs;
    private long wornNs;
    private long darkNs;
    private long heardNs;
    private boolean capOff;
    private boolean gone;
    private long capOffNs;

    Hearing(boolean capOff, long nowNs) {
        this.capOff = capOff;
        gone = true;
        wornNs = nowNs;
        darkNs = nowNs;
        heardNs = nowNs;
        trustedNs = nowNs;
        faultNs = nowNs - TWO_LOOKS_NS;
        steppedNs = nowNs - 2 * STEP_GAP_NS;
    }

    /** A fault has dropped whatever was asked. If the last left too little time to call, steadiness must last longer. */
    void onFault(long nowNs) {
        long soundNs = nowNs - faultNs;
        if (soundNs >= STEADY_NS) {
            trustedNs = nowNs + (soundNs < TWO_LOOKS_NS ? TWO_LOOKS_NS : 0);
        }
        faultNs = nowNs;
        steadySinceNs = nowNs;
    }

    /** Returns whether the person is heard at this step. In the dark they are not, but the EEG shows that the cap is on. */
    boolean onStep(boolean usable, boolean dark, long nowNs) {
        darkNs = dark ? nowNs : darkNs;
        if (!usable || nowNs - steppedNs > STEP_GAP_NS) {
            steadySinceNs = nowNs;
        }
        steppedNs = nowNs;
        if (nowNs - steadySinceNs < STEADY_NS || nowNs - trustedNs < 0) {
            return false;
        }
        boolean lit = nowNs - darkNs >= STEADY_NS;
        // Whoever has just put the cap on gets the whole time to see to the lights.
        heardNs = lit || capOff ? nowNs : heardNs;
        gone |= nowNs - wornNs >= GONE_NS;
        capOff &= !gone && nowNs - capOffNs < TAKING_OFF_NS;
        wornNs = nowNs;
        return lit;
    }

    long unheardNs(long nowNs) {
        return nowNs - heardNs;
    }

    void takeCapOff(long nowNs) {
        capOff = true;
        capOffNs = nowNs;
        gone = false;
    }

    boolean isCapOff() {
        return capOff;
    }
}
