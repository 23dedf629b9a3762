package org.occipi.edge.amplifier;

import java.util.List;

/** The values of {@code amplifier.type}, each with the further keys that it reads. */
enum AmplifierType {
    CYTON,
    CYTON_DAISY,
    MOBILAB,
    LSL,
    REPLAY,
    SYNTHETIC;

    List<String> ownKeys() {
        return switch (this) {
            case CYTON, CYTON_DAISY -> List.of("inputs", "gain");
            case MOBILAB -> List.of("inputs", "sensitivity_uv");
            case LSL -> List.of("host", "stream", "rate", "true_rate", "inputs", "unit");
            case REPLAY -> List.of("recording", "loop", "speed", "unit");
            case SYNTHETIC -> List.of("seed");
        };
    }
}
