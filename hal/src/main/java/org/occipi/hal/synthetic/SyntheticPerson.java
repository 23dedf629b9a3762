package org.occipi.hal.synthetic;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.ReplayAmplifier;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

/**
 * A made-up wearer. The same person always gives the same EEG for the same gaze.
 *
 * @param responseMicrovolts the amplitude of the flicker's fundamental at Oz
 * @param noiseMicrovoltsPerRootHertz the density of the 1/f background at 10 Hz, on every electrode
 */
public record SyntheticPerson(
        SignalFormat format,
        List<Double> frequenciesHz,
        long seed,
        double responseMicrovolts,
        double noiseMicrovoltsPerRootHertz,
        Alpha alpha) {

    /** Eight electrodes over the visual cortex. */
    public static final List<String> OCCIPITAL = List.of("Oz", "O1", "O2", "PO3", "POz", "PO7", "PO8", "PO4");

    /** The strength of each hemisphere's alpha rhythm, and the band that it wanders in. */
    public record Alpha(double rmsMicrovolts, double lowHz, double highHz) {
        public static final Alpha USUAL = new Alpha(4, 9.5, 10.5);
        public static final Alpha STRONG_AND_WANDERING = new Alpha(20, 8, 13);
    }

    public SyntheticPerson {
        frequenciesHz = List.copyOf(frequenciesHz);
    }

    /** Someone who responds well. */
    public static SyntheticPerson of(SignalFormat format, List<Double> frequenciesHz, long seed) {
        return new SyntheticPerson(format, frequenciesHz, seed, 3, 1.2, Alpha.USUAL);
    }

    public SyntheticPerson withResponse(double microvolts) {
        return new SyntheticPerson(format, frequenciesHz, seed, microvolts, noiseMicrovoltsPerRootHertz, alpha);
    }

    public SyntheticPerson withAlpha(Alpha other) {
        return new SyntheticPerson(format, frequenciesHz, seed, responseMicrovolts, noiseMicrovoltsPerRootHertz, other);
    }

    /** EEG without end, to which the extra components are added. Reading allocates nothing. */
    public SampleStream samples(Gaze gaze, SignalComponent... extras) {
        return samples(Long.MAX_VALUE, gaze, List.of(extras));
    }

    /** A recording with the script's trials as its events. It is computed as it is read. */
    public Recording recording(GazeScript script, double durationS) {
        return recording(script, durationS, script.events(frequenciesHz, durationS), List::of);
    }

    /** A recording with any events, and with extra components that are made anew for each pass. */
    public Recording recording(
            Gaze gaze, double durationS, List<Event> events, Supplier<List<SignalComponent>> extras) {
        long frames = Math.round(durationS * format.rateHz());
        return new ComputedRecording(
                "synthetic person " + seed,
                format,
                frames,
                List.copyOf(events),
                () -> samples(frames, gaze, extras.get()));
    }

    /** The person in real time. Opened again, the amplifier carries on where it was closed. */
    public Amplifier amplifier(Gaze gaze, LongSupplier nanoClock, SignalComponent... extras) {
        return new ReplayAmplifier("The synthetic person", format, () -> samples(gaze, extras), 1, nanoClock);
    }

    private SampleStream samples(long frames, Gaze gaze, List<SignalComponent> extras) {
        SplittableRandom random = new SplittableRandom(seed);
        List<SignalComponent> parts = new ArrayList<>();
        parts.add(new Background(format, noiseMicrovoltsPerRootHertz, new WhiteNoise(random.split())));
        parts.add(new AlphaRhythm(format, alpha, new WhiteNoise(random.split())));
        parts.add(new FlickerResponse(
                format, frequenciesHz, responseMicrovolts, 0.6 * (random.nextDouble() - 0.5), gaze));
        parts.addAll(extras);
        return new ComponentSum(format, frames, parts);
    }

    private record ComputedRecording(
            String name, SignalFormat format, long frames, List<Event> events, Supplier<SampleStream> passes)
            implements Recording {
        @Override
        public SampleStream samples() {
            return passes.get();
        }
    }
}
