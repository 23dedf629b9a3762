package org.occipi.edge.history.internal;

import java.util.ArrayList;
import java.util.List;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.service.internal.Happenings.Request;
import org.occipi.hal.internal.Words;

/**
 * What a carer can change after an unwanted action, on a box that is set like this.
 *
 * @param twoLooks whether two looks act even from sleep
 * @param couldLightOneAsleep whether every light flickers while the box sleeps, though it could darken the others
 */
public record Advice(
        Sensitivity sensitivity, boolean confirms, boolean twoLooks, boolean couldLightOneAsleep, boolean calibrated) {

    /** The likeliest remedy comes first. {@code marksOfLight} counts the unwanted actions that this light asked for. */
    List<String> after(Request request, long marksOfLight) {
        if (request.askedLight() < 0) {
            return List.of("No look asked for this. If the person has a switch, check that nothing presses on it.");
        }
        List<String> advice = new ArrayList<>();
        int light = request.askedLight() + 1;
        if (marksOfLight > 1) {
            advice.add("Light " + light + " has asked for " + marksOfLight + " unwanted actions. Move it away from"
                    + " where the person often looks, such as the television or the door. Or put this action in a"
                    + " menu, under Settings.");
        } else {
            advice.add("Check that light " + light + " is not near something that the person likes to look at.");
        }
        if (!confirms) {
            advice.add("On this box one look acts at once. Have 'control.confirm: false' taken out of its"
                    + " configuration, so that a second look must confirm.");
        } else if (!request.fromSleep()) {
            advice.add("The box was awake. Under Settings, let it fall asleep sooner.");
        } else if (couldLightOneAsleep) {
            advice.add("The box was asleep. Under Settings, let only one light flicker while it sleeps.");
        } else if (twoLooks) {
            advice.add("The box was asleep. Under Settings, switch off 'Two looks act even from sleep'.");
        }
        if (!calibrated) {
            advice.add("Calibrate, so that the box knows this person.");
        }
        advice.add(
                sensitivity == Sensitivity.STRICT
                        ? "The sensitivity is at its strictest. Check the electrodes, and calibrate again."
                        : "If it happens again, change the sensitivity under Settings from '" + Words.of(sensitivity)
                                + "' to '" + Words.of(stricter()) + "'. Each look then takes a little longer.");
        return advice;
    }

    private Sensitivity stricter() {
        return switch (sensitivity) {
            case QUICK -> Sensitivity.BALANCED;
            case BALANCED -> Sensitivity.CAREFUL;
            case CAREFUL, STRICT -> Sensitivity.STRICT;
        };
    }
}
