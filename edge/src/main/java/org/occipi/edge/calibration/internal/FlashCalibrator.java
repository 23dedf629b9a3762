package org.occipi.edge.calibration.internal;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.calibration.Assessment;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.calibration.Calibrator;
import org.occipi.edge.model.Model;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.p300.P300Trainer;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.recording.Recording;

/** Calibration for flashing targets, judged by how well single flashes are told apart. */
public final class FlashCalibrator implements Calibrator {
    private final P300Trainer trainer;

    public FlashCalibrator(P300Config config, Mains mains) {
        trainer = new P300Trainer(config.classifier(), mains);
    }

    @Override
    public String kind() {
        return "p300";
    }

    @Override
    public String instruction(int light, Number hertz) {
        return "Count the flashes of light " + light + ".";
    }

    @Override
    public boolean flickers() {
        return false;
    }

    @Override
    public Assessment assess(Recording recording, @Nullable Model inUse, @Nullable Model adaptation) {
        P300Trainer.Fit fit = trainer.fit(List.of(recording));
        String findings = P300Trainer.describe(fit.auc())
                + String.format(
                        Locale.ROOT, " On a scale from 0.5 for chance to 1, the new model scores %.2f", fit.auc());
        if (inUse == null) {
            return new Assessment(fit.model(), quality(fit.auc()), true, findings + ".");
        }
        double oldAuc = trainer.auc(adaptation == null ? inUse : adaptation, recording);
        return new Assessment(
                fit.model(),
                quality(fit.auc()),
                Math.round(100 * fit.auc()) >= Math.round(100 * oldAuc),
                findings + String.format(Locale.ROOT, " and the one before %.2f.", oldAuc));
    }

    private static Quality quality(double auc) {
        if (auc >= P300Trainer.GOOD_AUC) {
            return Quality.GOOD;
        }
        return auc >= P300Trainer.USABLE_AUC ? Quality.FAIR : Quality.POOR;
    }
}
