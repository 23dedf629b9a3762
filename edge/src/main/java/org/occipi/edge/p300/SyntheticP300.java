package org.occipi.edge.p300;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.occipi.edge.model.Model;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.FlashResponse;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;

/** A made-up wearer with a P300, for the demo and for tests. */
public final class SyntheticP300 {
    /** The usual eight electrodes of a P300 cap. */
    public static final List<String> ELECTRODES = List.of("Fz", "Cz", "P3", "Pz", "P4", "PO7", "Oz", "PO8");

    private static final double TRIAL_S = 10;
    private static final double CALIBRATION_S = 120;

    private final SyntheticPerson person;
    private final FlashResponse response;

    /** The gaze says which LED the person attends. Another seed gives another day's EEG. */
    public SyntheticP300(SignalFormat format, Gaze attention, long seed) {
        person = SyntheticPerson.of(format, List.of(), seed);
        response = new FlashResponse(format, attention, seed);
    }

    /** What the person sees: hand these to the decoder. */
    public Leds leds() {
        return response;
    }

    /** The person's EEG, without end. Take one stream, and read it in real time or in step with the decoder. */
    public SampleStream samples() {
        return person.samples(GazeScript.idle(), response);
    }

    /** The model of a two-minute calibration, simulated at full speed. */
    public static Model trainedModel(SignalFormat format, P300Config config, int targets) {
        Gaze cues = timeS -> (int) (timeS / TRIAL_S) % targets;
        return new P300Trainer(config.classifier(), Mains.AUTO)
                .fit(List.of(recording(format, config, targets, cues, CALIBRATION_S, 1)))
                .model();
    }

    /** A sitting in front of the real flasher, with every flash annotated as a calibration would. */
    public static Recording recording(
            SignalFormat format, P300Config config, int targets, Gaze attention, double durationS, long seed) {
        SyntheticP300 wearer = new SyntheticP300(format, attention, seed);
        AtomicLong nowNs = new AtomicLong(seed);
        Flasher flasher = new Flasher(config, targets, format.rateHz(), wearer.leds(), () -> true, nowNs::get);
        double[][] microvolts = new double[format.channelCount()][(int) (durationS * format.rateHz())];
        List<Event> events = new ArrayList<>();
        SampleBlock block = new SampleBlock(format.channelCount(), 1);
        try (SampleStream samples = wearer.samples()) {
            for (int frame = 0; frame < microvolts[0].length && samples.read(block); frame++) {
                double timeS = frame / format.rateHz();
                nowNs.set(Math.round(timeS * 1e9));
                for (int channel = 0; channel < microvolts.length; channel++) {
                    microvolts[channel][frame] = block.microvolts(0, channel);
                }
                int lit = flasher.next();
                if (lit != 0) {
                    events.add(new Event(timeS + flasher.delayS(), 0, FlashLabel.of(lit, attention.targetAt(timeS))));
                }
            }
        }
        return new MemoryRecording("synthetic person " + seed, format, microvolts, events);
    }
}
