package org.occipi.tools.doctor;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;
import org.occipi.edge.paradigm.internal.Paradigm;
import org.occipi.edge.pipeline.internal.LightAdvice;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SignalFormat;

/** Whether the daemon could build its decoder from the configuration, and run it fast enough. */
final class ModelCheck {
    private static final String SUBJECT = "model";

    private ModelCheck() {}

    @SuppressWarnings("deprecation") // Deprecated only for programs outside Occipi.
    static void check(Config config, Config.DecodingConfig sections, Consumer<Finding> report) {
        Path file = sections.decoder().model();
        Paradigm paradigm = Paradigm.of(sections.paradigm());
        SignalFormat format = sections.amplifier().format();
        List<Double> frequenciesHz = config.stimulus().frequenciesHz();
        if (!config.stimulus().flashes()) {
            LightAdvice.onFrequencies(frequenciesHz)
                    .ifPresent(advice -> report.accept(Finding.warning("frequencies", advice)));
        }
        try {
            Model model = file == null ? null : ModelFile.read(file);
            String suits = paradigm.checkModel(sections.decoder(), model, format, frequenciesHz);
            report.accept(
                    model != null
                            ? Finding.ok(SUBJECT, file + " suits " + suits + ".")
                            : paradigm.missingModelAdvice()
                                    .map(advice -> Finding.note(SUBJECT, advice))
                                    .orElseGet(() -> Finding.ok(SUBJECT, "Decoding needs no model file.")));
            report.accept(new SpeedCheck(format, frequenciesHz, sections.decoder(), System::nanoTime)
                    .check(clock -> paradigm.dryRunDecoder(sections.decoder(), model, format, frequenciesHz, clock)));
        } catch (BadInputException e) {
            report.accept(Finding.failed(SUBJECT, e));
        }
    }
}
