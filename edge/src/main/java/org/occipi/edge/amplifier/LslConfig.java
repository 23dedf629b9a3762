package org.occipi.edge.amplifier;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.occipi.edge.config.Section;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.edge.service.internal.EegAge;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.lsl.internal.LslAmplifier;
import org.occipi.hal.lsl.internal.LslHost;
import org.occipi.hal.lsl.internal.LslSettings;
import org.occipi.hal.recording.internal.Limits;
import org.occipi.hal.recording.internal.Numbers;
import org.occipi.hal.recording.internal.Units;

/** A stream of Lab Streaming Layer, from one computer. */
record LslConfig(LslSettings settings) implements AmplifierConfig {
    private static final double MIN_RATE_HZ = 100;
    private static final double MAX_RATE_HZ = 4096;

    static LslConfig read(Section amplifier) {
        String host = amplifier.text("host", LslHost.DEFAULT);
        if (!host.matches("[\\w.-]+|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,7}(%\\w+)?")) {
            throw amplifier.error(
                    "host", "must be the name or address of the computer that sends the EEG, without a port.");
        }
        if (!amplifier.has("rate")) {
            throw amplifier.error(
                    "rate", "is missing. Give the stream's rate in Hz; 'occipi setup' lists the streams.");
        }
        double rateHz = amplifier.number("rate", Double.NaN, MIN_RATE_HZ, MAX_RATE_HZ);
        List<String> electrodes = AmplifierKeys.electrodes(amplifier, FrontEnd.MAX_CHANNELS);
        if (electrodes.isEmpty()) {
            throw amplifier.error("channels", "must name the electrodes to take from the stream: [Oz, O1, O2].");
        }
        List<Integer> inputs =
                amplifier.has("inputs") ? AmplifierKeys.inputs(amplifier, electrodes, Limits.CHANNELS) : List.of();
        return new LslConfig(new LslSettings(
                host,
                amplifier.text("stream", ""),
                new SignalFormat(electrodes, amplifier.number("true_rate", rateHz, MIN_RATE_HZ, MAX_RATE_HZ)),
                rateHz,
                inputs,
                microvoltsPerUnit(amplifier),
                EegAge.LIMIT_NS));
    }

    private static double microvoltsPerUnit(Section amplifier) {
        String unit = amplifier.text("unit", "");
        double microvolts = Numbers.isNumber(unit) ? Numbers.parse(unit) : Units.microvoltsPer(unit);
        if (!unit.isEmpty() && !(microvolts > 0)) {
            throw amplifier.error("unit", "must be V, mV, uV or nV, or the microvolts in one count, such as 0.0223.");
        }
        return microvolts;
    }

    @Override
    public SignalFormat format() {
        return settings.format();
    }

    @Override
    public Amplifier create(List<Double> frequenciesHz, LongSupplier nanoClock) {
        return new LslAmplifier(settings, nanoClock);
    }

    @Override
    public Optional<String> lslHost() {
        return Optional.of(settings.host());
    }
}
