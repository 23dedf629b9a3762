package org.occipi.edge.erp;

import java.util.Locale;

/** The ways to classify an epoch. */
public enum ErpMethod {
    /** Minimum distance to mean on super-trials; Barachant and Congedo 2014. */
    MDM,
    /** xDAWN, tangent space and logistic regression; Simar et al. */
    XDAWN,
    /** That classifier and a linear one together, on whitened epochs. The most accurate within one person. */
    ENSEMBLE;

    /** Its name in commands, settings and models. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
