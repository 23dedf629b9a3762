package org.occipi.edge.p300;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.decode.Sensitivity;
import org.occipi.edge.erp.ErpMethod;
import org.occipi.edge.model.Model;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.gpio.Leds;
import org.occipi.hal.recording.SampleStream;

/** A synthetic person before the live pipeline, on a simulated clock. */
final class Rig implements Leds {
    static final SignalFormat FORMAT = new SignalFormat(SyntheticP300.ELECTRODES, 250);
    private static final Map<ErpMethod, Model> MODELS = new ConcurrentHashMap<>();

    final Decoder decoder;
    final Decision latest;
    int attended = Decision.NONE;
    boolean showing = true;
    int flashes;

    private final SyntheticP300 wearer;
    private final SampleStream samples;
    private final SampleBlock block;
    private final double[] frame;
    private final double rateHz;
    private final int[] selections = new int[1000];
    private int selected;
    private long nowNs;

    Rig(Model model, P300Config config, int targets, SignalFormat format) {
        wearer = new SyntheticP300(format, timeS -> attended, 7);
        samples = wearer.samples();
        block = new SampleBlock(format.channelCount(), 1);
        frame = new double[format.channelCount()];
        rateHz = format.rateHz();
        latest = new Decision(targets);
        decoder = new P300(config, targets, this, () -> showing, () -> nowNs)
                .decoder(model, format, Sensitivity.DEFAULT, true);
    }

    Rig(ErpMethod method) {
        this(model(method), P300Config.DEFAULT, 3, FORMAT);
    }

    static Model model(ErpMethod method) {
        return MODELS.computeIfAbsent(
                method, m -> SyntheticP300.trainedModel(FORMAT, new P300Config(m, 0, 100, 340, 0), 3));
    }

    Rig attend(int target, double seconds) {
        return run(target, seconds, -1, false);
    }

    Rig run(int target, double seconds, int usableChannels, boolean hold) {
        attended = target;
        for (int i = 0; i < seconds * rateHz; i++) {
            nowNs += (long) (1e9 / rateHz);
            samples.read(block);
            block.copyFrame(0, frame);
            if (decoder.accept(frame, usableChannels, hold, latest) && latest.selected() != Decision.NONE) {
                selections[selected++] = latest.selected();
            }
        }
        return this;
    }

    int[] selections() {
        return Arrays.copyOf(selections, selected);
    }

    @Override
    public void flash(int mask, long durationNs) {
        flashes++;
        wearer.leds().flash(mask, durationNs);
    }

    @Override
    public void flicker() {
        throw new AssertionError("P300 must never flicker");
    }

    @Override
    public void hold(int mask) {}
}
