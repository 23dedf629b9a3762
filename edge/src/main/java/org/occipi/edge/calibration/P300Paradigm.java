package org.occipi.edge.calibration;

import org.jspecify.annotations.Nullable;
import org.occipi.edge.model.Model;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.recording.Recording;

/**
 * Calibration for flashing targets.
 *
 * @deprecated use {@link Calibrator#p300}, to which this passes every call
 */
@Deprecated
public final class P300Paradigm implements Paradigm {
    private final Calibrator calibrator;

    public P300Paradigm(P300Config config, Mains mains) {
        calibrator = Calibrator.p300(config, mains);
    }

    @Override
    public String kind() {
        return calibrator.kind();
    }

    @Override
    public boolean flickers() {
        return calibrator.flickers();
    }

    @Override
    public Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return calibrator.assess(recording, inUse, adaptation);
    }

    @Override
    public String instruction(int light, Number hertz) {
        return calibrator.instruction(light, hertz);
    }
}
