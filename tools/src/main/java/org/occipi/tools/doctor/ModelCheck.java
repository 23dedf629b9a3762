package org.occipi.tools.doctor;

import java.nio.file.Path;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.p300.P300;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.hal.BadInputException;
import org.occipi.hal.gpio.Leds;

/** Whether the daemon could build its decoder from the configuration. */
final class ModelCheck {
    private static final String SUBJECT = "model";

    private ModelCheck() {}

    static Finding check(Config config, Config.DecodingConfig sections) {
        Path file = sections.decoder().model();
        try {
            Model model = file == null ? null : ModelFile.read(file);
            if (sections.p300().isEmpty()) {
                Decoders.decoder(
                        sections.decoder(),
                        model,
                        sections.amplifier().format(),
                        config.stimulus().frequenciesHz());
                return Finding.ok(
                        SUBJECT,
                        file == null
                                ? "Decoding needs no model file."
                                : file + " suits these electrodes and frequencies.");
            }
            if (model == null) {
                return Finding.note(
                        SUBJECT, "The P300 paradigm selects nothing until the person has run 'occipi calibrate'.");
            }
            new P300(sections.p300().get(), config.stimulus().targets(), new NoLeds(), () -> false, () -> 0)
                    .decoder(
                            model,
                            sections.amplifier().format(),
                            sections.decoder().sensitivity(),
                            false);
            return Finding.ok(SUBJECT, file + " suits these electrodes.");
        } catch (BadInputException e) {
            return Finding.failed(SUBJECT, e);
        }
    }

    /** The decoder is built but never run. */
    private static final class NoLeds implements Leds {
        @Override
        public void flicker() {}

        @Override
        public void hold(int mask) {}

        @Override
        public void flash(int mask, long durationNs) {}
    }
}
