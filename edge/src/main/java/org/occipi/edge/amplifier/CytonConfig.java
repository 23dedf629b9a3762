package org.occipi.edge.amplifier;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.occipi.edge.config.Section;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.serial.SystemPort;

/** An OpenBCI Cyton, with or without a Daisy. */
record CytonConfig(Path port, Cyton.Board board, Wiring wiring, int gain) implements AmplifierConfig {
    static CytonConfig read(Section amplifier, Cyton.Board board) {
        int gain = amplifier.integer("gain", Cyton.DEFAULT_GAIN, 1, Cyton.DEFAULT_GAIN);
        if (!Cyton.GAINS.contains(gain)) {
            throw amplifier.error("gain", "must be one of " + Cyton.GAINS + ", not " + gain + ".");
        }
        return new CytonConfig(
                AmplifierKeys.port(amplifier), board, AmplifierKeys.wiring(amplifier, board.inputs()), gain);
    }

    @Override
    public SignalFormat format() {
        return new SignalFormat(wiring.electrodes(), board.rateHz());
    }

    @Override
    public Amplifier create(List<Double> frequenciesHz, LongSupplier nanoClock) {
        return new Cyton(new SystemPort(port), board, wiring, gain, nanoClock);
    }

    @Override
    public Optional<Path> serialPort() {
        return Optional.of(port);
    }

    @Override
    public double fullScaleMicrovolts(int channel) {
        return Cyton.fullScaleMicrovolts(gain);
    }
}
