package org.occipi.edge.pipeline;

import java.util.Locale;

/** The decoders to choose from. */
public enum DecoderType {
    EVIDENCE,
    MDRM;

    /** Its name in a configuration, on the command line and in a model. */
    public String kind() {
        return name().toLowerCase(Locale.ROOT);
    }
}
