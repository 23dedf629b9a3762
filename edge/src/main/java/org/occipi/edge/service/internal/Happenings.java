package org.occipi.edge.service.internal;

/** Is told what a carer may want to look up later, as it happens. Only the control thread calls, and nothing blocks. */
public interface Happenings {
    /** Keeps nothing. */
    Happenings IGNORED = new Happenings() {};

    /**
     * How the person asked for something.
     *
     * @param label what the person and the carer call it, such as "reading lamp on"
     * @param askedLight the target of the first look, from 0; negative if no look asked
     * @param confirmedLight the target of the second look; negative if none was needed
     */
    record Request(String label, int askedLight, int confirmedLight, boolean fromSleep) {}

    /**
     * What became of a request. A later outcome for the same instance replaces the earlier one.
     *
     * @param outcome a word of the {@code action} topic, such as {@code sent} or {@code confirmed}
     * @param detail the reason, or empty
     */
    default void acted(Request request, String outcome, String detail) {}

    /** A call has begun to ring, or rings on after a restart, for the reason {@code person} or {@code signal}. */
    default void callRings(String reason) {}

    /** The call rings no more. {@code how} is a phrase for the carer, such as "answered on the page". */
    default void callEnded(String how) {}

    /** The box has no usable EEG. {@code why} is a phrase such as "the cap is off"; another one begins a new entry. */
    default void unheard(String why) {}

    default void heardAgain() {}
}
