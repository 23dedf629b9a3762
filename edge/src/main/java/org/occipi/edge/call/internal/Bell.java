package org.occipi.edge.call.internal;

import org.jspecify.annotations.Nullable;
import org.occipi.edge.switches.SmartSwitch;

/**
 * Keeps a switch on while a call rings, and gets it off afterwards, through lost commands and power cuts. A report does
 * not say who switched, so it also judges whether an off was somebody's answer.
 */
final class Bell {
    /** Just longer than a switch has to confirm a command. */
    private static final long RETRY_NS = 5_000_000_000L;

    /** A bell that never says that it is off is not told so every few seconds all night. */
    private static final long SLOW_RETRY_NS = 60_000_000_000L;

    /** A bell that obeys is still told again, which starts a timer such as Tasmota's PulseTime anew. */
    private static final long RENEW_NS = 25_000_000_000L;
    /** Nobody hears a bell and reaches its button so soon: one that never stays on for longer gives pulses. */
    private static final long PULSE_NS = 1_500_000_000L;
    /** A device may report off first, and only then that it has restarted. */
    private static final long STAYS_OFF_NS = 2_000_000_000L;

    private @Nullable SmartSwitch device;
    private boolean wanted;
    private boolean mayBeOn;
    private boolean sent;
    private boolean rang;
    private long triedNs;
    private long sinceNs;
    private long notOnNs;
    private boolean staysOn;
    private long wentOffNs;
    private boolean mayBeAnswered;

    enum State {
        NONE,
        STARTING,
        RINGING,
        SILENT,
        /** The switch cannot report, or was ringing when the broker was lost. */
        UNKNOWN
    }

    Bell(boolean mayBeOn, long nowNs) {
        this.mayBeOn = mayBeOn;
        want(false, nowNs);
    }

    /** Call it before the switch that was the bell is closed. */
    void release(long nowNs) {
        if (device != null && mayBeOn) {
            device.set(false, nowNs);
        }
        device = null;
    }

    void use(SmartSwitch other, long nowNs) {
        device = other;
        want(wanted, nowNs);
    }

    void want(boolean on, long nowNs) {
        wanted = on;
        sent = false;
        rang = false;
        sinceNs = nowNs;
        triedNs = nowNs - RETRY_NS;
        notOnNs = nowNs;
        staysOn = false;
        wentOffNs = nowNs - SLOW_RETRY_NS;
        mayBeAnswered = false;
    }

    /** It has gone from on to off without a command of the box. */
    void wentOff(long nowNs) {
        wentOffNs = nowNs;
        mayBeAnswered = wanted && staysOn;
    }

    /** Whether a hand is the best reading of its going off. Call {@link #tick} first. */
    boolean isAnswered(long nowNs) {
        return mayBeAnswered && nowNs - wentOffNs >= STAYS_OFF_NS;
    }

    /** Whether it has been switched on, and not yet been seen to be off. */
    boolean mayBeOn() {
        return mayBeOn;
    }

    void tick(long nowNs) {
        SmartSwitch bell = device;
        if (bell == null || !(wanted || mayBeOn)) {
            return;
        }
        notOnNs = bell.isOn() ? notOnNs : nowNs;
        staysOn |= nowNs - notOnNs >= PULSE_NS;
        mayBeAnswered &= isKnownToBe(bell, false);
        // One that cannot report may have lost power unnoticed, so it is told again for as long as the call rings.
        boolean obeys = sent && (bell.hasReported() || !wanted) && isKnownToBe(bell, wanted);
        if (obeys) {
            mayBeOn = wanted;
            rang = wanted;
        }
        if (isDue(obeys, nowNs) && bell.set(wanted, nowNs)) {
            triedNs = nowNs;
            sent = true;
            mayBeOn = true;
        }
    }

    private boolean isDue(boolean obeys, long nowNs) {
        if (wanted) {
            return !mayBeAnswered && nowNs - triedNs >= (obeys ? RENEW_NS : RETRY_NS);
        }
        return !obeys && nowNs - triedNs >= (nowNs - sinceNs < SLOW_RETRY_NS ? RETRY_NS : SLOW_RETRY_NS);
    }

    State state(boolean connected, long nowNs) {
        SmartSwitch bell = device;
        if (bell == null || !wanted) {
            return State.NONE;
        } else if (!connected && rang) {
            return State.UNKNOWN;
        } else if (!connected || bell.isOffline() || bell.forbidden().isPresent()) {
            return State.SILENT;
        } else if (bell.isOn()) {
            return bell.hasReported() ? State.RINGING : State.UNKNOWN;
        } else if (nowNs - wentOffNs < RETRY_NS + STAYS_OFF_NS) {
            // Between two pulses, or just before the answer.
            return State.RINGING;
        }
        return nowNs - sinceNs < RETRY_NS ? State.STARTING : State.SILENT;
    }

    private static boolean isKnownToBe(SmartSwitch bell, boolean on) {
        return bell.state().isPresent() && bell.isOn() == on;
    }
}
