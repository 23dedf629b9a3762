package org.occipi.edge.amplifier;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.occipi.edge.config.Section;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Mobilab;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.serial.SystemPort;

/** A g.MOBIlab or g.MOBIlab+. */
record MobilabConfig(Path port, Wiring wiring, List<Double> sensitivitiesMicrovolts) implements AmplifierConfig {
    private static final String SENSITIVITY = "sensitivity_uv";
    private static final double MIN_MICROVOLTS = 10;
    private static final double MAX_MICROVOLTS = 5_000_000;

    static MobilabConfig read(Section amplifier) {
        Path port = AmplifierKeys.port(amplifier);
        Wiring wiring = AmplifierKeys.wiring(amplifier, Mobilab.INPUTS);
        int channels = wiring.electrodes().size();
        List<Double> sensitivities = amplifier.isList(SENSITIVITY)
                ? amplifier.numbers(SENSITIVITY, MIN_MICROVOLTS, MAX_MICROVOLTS)
                : Collections.nCopies(
                        channels,
                        amplifier.number(
                                SENSITIVITY, Mobilab.DEFAULT_SENSITIVITY_MICROVOLTS, MIN_MICROVOLTS, MAX_MICROVOLTS));
        if (sensitivities.size() != channels) {
            throw amplifier.error(
                    SENSITIVITY, "must be one number, or a list with one for each of the " + channels + " channels.");
        }
        return new MobilabConfig(port, wiring, sensitivities);
    }

    @Override
    public SignalFormat format() {
        return new SignalFormat(wiring.electrodes(), Mobilab.RATE_HZ);
    }

    @Override
    public Amplifier create(List<Double> frequenciesHz, LongSupplier nanoClock) {
        return new Mobilab(new SystemPort(port), wiring, sensitivitiesMicrovolts, nanoClock);
    }

    @Override
    public Optional<Path> serialPort() {
        return Optional.of(port);
    }

    @Override
    public double fullScaleMicrovolts(int channel) {
        return Short.MAX_VALUE * Mobilab.microvoltsPerCount(sensitivitiesMicrovolts.get(channel));
    }
}
