package org.occipi.edge.amplifier;

import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import org.occipi.edge.config.Section;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.LoopedStream;
import org.occipi.hal.amplifier.ReplayAmplifier;
import org.occipi.hal.recording.ReadOptions;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;

/** A recording in place of an amplifier. Its header is read with the configuration, which needs its electrodes. */
record ReplayConfig(Recording recording, boolean loop, double speed) implements AmplifierConfig {
    private static final double MAX_SPEED = 1000;

    static ReplayConfig read(Section amplifier) {
        Path file = amplifier
                .path("recording")
                .orElseThrow(() -> amplifier.error("recording", "is missing. Name the file to play."));
        boolean loop = amplifier.flag("loop", false);
        double speed = amplifier.number("speed", 1, 1, MAX_SPEED);
        ReadOptions options = ReadOptions.DEFAULTS.withChannels(amplifier.texts("channels"));
        return new ReplayConfig(Recordings.open(file, options), loop, speed);
    }

    @Override
    public SignalFormat format() {
        return recording.format();
    }

    @Override
    public Amplifier create(List<Double> frequenciesHz, LongSupplier nanoClock) {
        return new ReplayAmplifier(
                recording.name(),
                format(),
                () -> loop ? new LoopedStream(recording) : recording.samples(),
                speed,
                nanoClock);
    }
}
