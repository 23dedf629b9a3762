package org.occipi.edge.control;

/** What the machine has done, for the devices to carry out and the person to hear of. */
record Effect(Kind kind, Action action) {
    enum Kind {
        /** One more step of the wake sequence. */
        WAKE_STEP,
        WOKE,
        /** The lights that are dark in sleep have come on. */
        ROUSED,
        /** A pause has run out. */
        RESUMED,
        SLEPT,
        MENU_MOVED,
        /** The action awaits confirmation. */
        ASKED,
        /** The motion is confirmed and awaits the gaze that will hold it. */
        READY,
        CANCELLED,
        /** A motion was asked for while the exoskeleton is disarmed. */
        REFUSED,
        /** The stop light was selected. */
        STOPPED,
        ACT
    }
}
