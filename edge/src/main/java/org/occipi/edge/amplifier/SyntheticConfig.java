package org.occipi.edge.amplifier;

import java.util.List;
import java.util.function.LongSupplier;
import org.occipi.edge.config.Section;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;

/** The synthetic person in place of an amplifier, resting and looking at each target in turn. */
record SyntheticConfig(SignalFormat format, int seed) implements AmplifierConfig {
    static SyntheticConfig read(Section amplifier) {
        List<String> electrodes = AmplifierKeys.electrodes(amplifier, Cyton.Board.WITH_DAISY.inputs());
        return new SyntheticConfig(
                new SignalFormat(
                        electrodes.isEmpty() ? SyntheticPerson.OCCIPITAL : electrodes, Cyton.Board.ALONE.rateHz()),
                amplifier.integer("seed", 1, 0, Integer.MAX_VALUE));
    }

    @Override
    public Amplifier create(List<Double> frequenciesHz, LongSupplier nanoClock) {
        return SyntheticPerson.of(format, frequenciesHz, seed)
                .amplifier(GazeScript.tour(frequenciesHz.size()), nanoClock);
    }
}
