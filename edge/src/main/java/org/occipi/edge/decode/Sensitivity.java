package org.occipi.edge.decode;

/** The one dial between quick selections and few false ones. */
public enum Sensitivity {
    QUICK,
    BALANCED,
    CAREFUL,
    STRICT;

    public static final Sensitivity DEFAULT = BALANCED;
}
