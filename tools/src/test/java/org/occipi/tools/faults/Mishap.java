package org.occipi.tools.faults;

/** The faults of the campaign. */
enum Mishap {
    BROKER_KILLED(true, true),
    BROKER_FROZEN(true, true),
    /** As after a power cut: both die, and the daemon is back first. */
    BROKER_STARTED_LATE(true, true),
    DAEMON_KILLED(true, true),
    DAEMON_FROZEN(true, true),
    AMPLIFIER_UNPLUGGED(true, false),
    AMPLIFIER_SILENT(true, false),
    /** Random bytes on the serial line. */
    AMPLIFIER_GARBLED(true, false),
    /** Sound packets that carry 200 uV of noise. */
    ELECTRODES_NOISY(false, false),
    /** The wall clock jumps as the amplifier falls silent, so that every time-out has to work across the jump. */
    CLOCK_JUMPED(true, false),
    DUPLICATE_MESSAGE(false, false),
    /** An ON and a motion command are retained, and the daemon restarts to find them. */
    RETAINED_MESSAGE(true, false),
    MALFORMED_MESSAGE(true, false),
    OVERSIZED_MESSAGE(true, false);

    /** Whether the box must disarm by itself. */
    final boolean disarms;

    /** Whether it is the receiver's own clock that stops the arm, so that no load on the machine can delay it. */
    final boolean endsByLease;

    Mishap(boolean disarms, boolean endsByLease) {
        this.disarms = disarms;
        this.endsByLease = endsByLease;
    }
}
