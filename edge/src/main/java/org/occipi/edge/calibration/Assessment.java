package org.occipi.edge.calibration;

import org.occipi.edge.model.Model;

/**
 * A freshly fitted model and how it did on trials that it had not seen.
 *
 * @param noWorse whether it did at least as well as the model in use
 * @param findings the figures, as sentences for a carer
 */
public record Assessment(Model model, Quality quality, boolean noWorse, String findings) {
    /** How well a person can be decoded. A poor model is never used. */
    public enum Quality {
        GOOD,
        FAIR,
        POOR
    }
}
