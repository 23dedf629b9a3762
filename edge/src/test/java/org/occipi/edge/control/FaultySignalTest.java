package org.occipi.edge.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Needs;

/** What the box makes of a faulty signal, through the real front end and decoder, on a simulated clock. */
class FaultySignalTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 250);
    private static final SyntheticPerson PERSON = SyntheticPerson.of(FORMAT, HERTZ, 1);
    private static final double SLIPS_S = 30;
    private static final double PUT_BACK_S = 210;

    /** What an electrode delivers in place of EEG once it has left the skin. */
    enum Loose {
        CRACKLE,
        RAIL,
        HUM,
        DRIFT,
        HUM_AND_DRIFT,
        AMPLIFIER_NOISE;

        SignalComponent on(int electrodes) {
            Random random = new Random(1);
            double[] drift = new double[electrodes];
            return (frame, timeS) -> {
                for (int c = 0; c < electrodes && timeS >= SLIPS_S && timeS < PUT_BACK_S; c++) {
                    drift[c] = 0.995 * drift[c] + 40 * random.nextGaussian();
                    double hum = (3000 + 900 * c) * Math.sin(2 * Math.PI * 50.02 * timeS + c);
                    frame[c] = switch (this) {
                        case CRACKLE -> 150 * random.nextGaussian();
                        case RAIL -> 187_500;
                        case HUM -> hum + 3 * random.nextGaussian();
                        case DRIFT -> drift[c];
                        case HUM_AND_DRIFT -> hum + drift[c];
                        case AMPLIFIER_NOISE -> 0.3 * random.nextGaussian();
                    };
                }
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSlippedCapRingsAndIsNeverLearntAsGoodEeg(Loose fault) throws DeviceException {
        for (int electrodes : List.of(6, 8)) {
            ControlRig rig = new ControlRig("call: {unheard_seconds: 30}\ncontrol: {confirm: false}");
            Recording night = PERSON.recording(
                    timeS -> Gaze.NO_TARGET, PUT_BACK_S + 20, List.of(), () -> List.of(fault.on(electrodes)));
            Replay.run(night, pipeline(FORMAT), step -> {
                rig.feed(step);
                if (step.timeS() > SLIPS_S + 40 && step.timeS() < PUT_BACK_S) {
                    assertThat(rig.control.prompt())
                            .as("%d electrodes at %.0f s", electrodes, step.timeS())
                            .isEqualTo("The box cannot hear you. Calling for help.");
                }
            });
            assertThat(rig.latest("say")).isEqualTo("The box can hear you again.");
        }
    }

    @Test
    void nobodysRealEegRings() throws IOException, DeviceException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Needs.shared("data/ssvep-exo"))) {
            files = all.filter(file -> file.endsWith("session1.edf")).toList();
        }
        assertThat(files).hasSize(8);
        for (Path file : files) {
            ControlRig rig = new ControlRig("call: {unheard_seconds: 15}");
            Recording recording = Recordings.open(file);
            Replay.run(recording, pipeline(recording.format()), rig::feed);
            assertThat(rig.latest("call")).as("%s", file).contains("idle");
        }
    }

    @Test
    void aGapInTheSignalLeavesAMenuOpen() throws DeviceException {
        ControlRig rig = new ControlRig("control: {targets: {13: {menu: home}}, menus: {home: [{event: radio}]}}");
        Pipeline pipeline = pipeline(FORMAT);
        SampleStream eeg = PERSON.samples(timeS -> timeS > 5 && timeS < 9 ? 0 : Gaze.NO_TARGET);
        SampleBlock second = new SampleBlock(FORMAT.channelCount(), 250);
        SampleBlock gap = new SampleBlock(FORMAT.channelCount(), 1);
        gap.addGap(100);
        for (int s = 0; s < 20; s++) {
            eeg.read(second);
            pipeline.accept(s == 14 ? gap : second, rig::feed);
        }
        assertThat(rig.control.guide()).containsEntry("menu", "home");
    }

    private static Pipeline pipeline(SignalFormat format) {
        return new Pipeline(
                format,
                HERTZ.size(),
                Decoders.decoder(DecoderConfig.DEFAULT, null, format, HERTZ),
                DecoderConfig.DEFAULT);
    }
}
