package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Replay;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.Scalp;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;

/** Hours of synthetic EEG without flicker, through the whole pipeline. */
class IdleTest {
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticPerson.OCCIPITAL, 256);
    private static final double HOURS = 2;

    /** Strong alpha between 8 and 13 Hz. The tones are the hard kinds: on the 13 Hz line they are as pure as flicker. */
    enum Rhythm {
        SPINDLES,
        WANDERING_TONE,
        SWEEPING_TONE
    }

    @ParameterizedTest
    @EnumSource
    void wanderingAlphaSelectsNextToNothingAndTeachesNothing(Rhythm rhythm) {
        Recording idle = Eeg.of(idle(rhythm)).recording();
        EvidenceDecoder usual = decoder(Sensitivity.DEFAULT);
        double byDefault = perHour(idle, usual);
        double strictest = perHour(idle, decoder(Sensitivity.STRICT));
        Exo.report(
                "no flicker, alpha as " + rhythm,
                "an hour: default %.2f  strict %.2f  updates %d",
                byDefault,
                strictest,
                usual.updates());
        assertThat(byDefault).isLessThan(30);
        assertThat(strictest).isLessThan(1);
        assertThat(usual.updates()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void fewElectrodesDoNotMakeNoiseSelectMoreOften(int channels) {
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL.subList(0, channels), 250);
        Random random = new Random(100 + channels);
        double[][] noise = new double[channels][(int) (3600 * HOURS * format.rateHz())];
        for (double[] channel : noise) {
            Arrays.setAll(channel, i -> 10 * random.nextGaussian());
        }
        Decoder decoder = new EvidenceDecoder(format, Exo.HZ, GenericModel.builtIn(), Sensitivity.DEFAULT, true);
        double perMinute = Replay.selections(
                                new MemoryRecording("noise", format, noise, List.of()),
                                decoder,
                                Exo.HZ,
                                DecoderConfig.DEFAULT)
                        .size()
                / (60 * HOURS);
        Exo.report("white noise on " + channels + " electrodes", "%.2f a minute", perMinute);
        assertThat(perMinute).isLessThan(0.5);
    }

    private static EvidenceDecoder decoder(Sensitivity sensitivity) {
        return new EvidenceDecoder(FORMAT, Exo.HZ, GenericModel.builtIn(), sensitivity, true);
    }

    private static double perHour(Recording recording, Decoder decoder) {
        return Replay.selections(recording, decoder, Exo.HZ, DecoderConfig.DEFAULT)
                        .size()
                / HOURS;
    }

    private static Recording idle(Rhythm rhythm) {
        SyntheticPerson person = SyntheticPerson.of(FORMAT, Exo.HZ, 11 + rhythm.ordinal());
        if (rhythm == Rhythm.SPINDLES) {
            return person.withAlpha(SyntheticPerson.Alpha.STRONG_AND_WANDERING)
                    .recording(GazeScript.idle(), 3600 * HOURS);
        }
        return person.recording(
                GazeScript.idle(), 3600 * HOURS, List.of(), () -> List.of(new Tone(rhythm == Rhythm.SWEEPING_TONE)));
    }

    /** 20 uV from just where the response comes from, slowly waxing and waning. */
    private static final class Tone implements SignalComponent {
        private final double[] pattern = Scalp.pattern(FORMAT, 0, -4, 1.5);
        private final SplittableRandom random = new SplittableRandom(5);
        private final boolean sweeping;
        private double hz = 12;
        private double phase;

        Tone(boolean sweeping) {
            this.sweeping = sweeping;
        }

        @Override
        public void addTo(double[] frameMicrovolts, double timeS) {
            // The sweep turns round on the line, once in 90 s, and so lingers there.
            hz = sweeping
                    ? 10.5 + 2.5 * Math.sin(2 * Math.PI * timeS / 90)
                    : Math.max(8, Math.min(13, hz + 0.1 * random.nextGaussian() / Math.sqrt(FORMAT.rateHz())));
            phase = (phase + 2 * Math.PI * hz / FORMAT.rateHz()) % (2 * Math.PI);
            double value = 20 * (1 + 0.5 * Math.sin(timeS / 2)) * Math.sin(phase);
            for (int channel = 0; channel < pattern.length; channel++) {
                frameMicrovolts[channel] += pattern[channel] * value;
            }
        }
    }
}
