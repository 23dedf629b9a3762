package org.occipi.edge.calibration;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.internal.Judgement;
import org.occipi.edge.model.Model;
import org.occipi.hal.recording.Recording;

/**
 * The first name of {@link Calibrator}.
 *
 * @deprecated implement {@link Calibrator}, whose members these are
 */
@Deprecated
public interface Paradigm extends Calibrator, Judgement.Source {
    @Override
    String kind();

    @Override
    default String name() {
        return Calibrator.super.name();
    }

    @Override
    default String instruction(int light, Number hertz) {
        return Calibrator.super.instruction(light, hertz);
    }

    @Override
    boolean flickers();

    @Override
    Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation);

    @Override
    default Judgement judge(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        return new Judgement(assess(recording, inUse, adaptation), List.of(), Optional.empty());
    }
}
