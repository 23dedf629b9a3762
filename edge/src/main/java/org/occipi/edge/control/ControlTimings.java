package org.occipi.edge.control;

import java.util.List;

/**
 * How much deliberation an action takes.
 *
 * @param confirm false if every selection acts at once and the box never sleeps
 * @param twoLooks whether the evidence of two looks works a switch or an event, even from sleep
 * @param timeoutNs the time allowed for a confirmation, and for each step of the wake sequence
 * @param holdNs how long the confirming gaze must last after its selection
 * @param idleNs the time after which menus close and the box sleeps
 * @param stepNs the pace at which a held "next" steps on; 0 if it does not
 * @param wake the targets that wake it, in order
 */
record ControlTimings(
        boolean confirm,
        boolean twoLooks,
        boolean startAsleep,
        long timeoutNs,
        long holdNs,
        long idleNs,
        long stepNs,
        List<Integer> wake) {}
