package org.occipi.tools.demo;

import java.util.Map;

/** What the demo's person does while nobody steers them. Any thread may call it. */
interface Script {
    /** The time stands still while the person does something else. */
    Look at(double timeS);

    /** Takes what a device has just done. */
    default void observe(String deviceReport) {}

    /** Takes what the person's screen says now: the status's {@code guide}. */
    default void read(Map<?, ?> guide) {}
}
