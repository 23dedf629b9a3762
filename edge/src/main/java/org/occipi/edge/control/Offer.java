package org.occipi.edge.control;

/** What a look at one light would do now, if it met the demand. The machine, the screen and the log all go by it. */
record Offer(Role role, Action action, Policy.Demand demand) {
    enum Role {
        DO,
        ASK,
        CONFIRM,
        CANCEL
    }
}
