package org.occipi.edge.web;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.SampleTap;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.io.Json;

/**
 * The amplitude spectrum of the last four seconds, averaged over the good electrodes. It reads and computes only when
 * asked, on the asking thread, and at most once for each half second of signal.
 */
final class Spectrum {
    private static final double WINDOW_S = 4;
    private static final double REFRESH_S = 0.5;
    private static final double LOW_HZ = 4;
    private static final double STEP_HZ = 0.25;
    private static final double USUAL_HIGH_HZ = 45;
    private static final int BLOCK_FRAMES = 128;
    /** A longer loss would smear the lines, so the window starts again. */
    private static final double MAX_GAP_S = 0.1;

    private final LiveDecoding live;
    private final double rateHz;
    private final int length;
    private final int bins;
    private @Nullable Window window;

    Spectrum(LiveDecoding live) {
        this.live = live;
        rateHz = live.format().rateHz();
        length = (int) Math.round(WINDOW_S * rateHz);
        double highHz = Math.max(USUAL_HIGH_HZ, Collections.max(live.frequenciesHz()) + LOW_HZ);
        bins = Math.max(0, (int) ((Math.min(highHz, rateHz / 2 - 1) - LOW_HZ) / STEP_HZ) + 1);
    }

    /** As JSON; {@code microvolts} is empty until a whole window has arrived. */
    synchronized Map<String, Object> of(int usableChannels) {
        if (window == null) {
            window = new Window();
        }
        return Json.object("from_hz", LOW_HZ, "step_hz", STEP_HZ, "microvolts", window.amplitudes(usableChannels));
    }

    /** Goertzel's recurrence: the squared magnitude of one Fourier coefficient. */
    private static double power(double[] samples, double cyclesPerSample) {
        double coefficient = 2 * Math.cos(2 * Math.PI * cyclesPerSample);
        double last = 0;
        double beforeLast = 0;
        for (double sample : samples) {
            double next = sample + coefficient * last - beforeLast;
            beforeLast = last;
            last = next;
        }
        return Math.max(0, last * last + beforeLast * beforeLast - coefficient * last * beforeLast);
    }

    private final class Window {
        private final SampleTap tap = live.tap();
        private final SampleBlock block = new SampleBlock(live.format().channelCount(), BLOCK_FRAMES);
        private final double[][] microvolts = new double[block.channels()][length];
        private final double[] hann = new double[length];
        private final double[] tapered = new double[length];
        private long frames;
        private long computedAtFrame;
        private List<Number> amplitudes = List.of();

        Window() {
            Arrays.setAll(hann, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
        }

        List<Number> amplitudes(int usableChannels) {
            while (tap.read(block)) {
                take();
            }
            if (frames < length || usableChannels == 0) {
                amplitudes = List.of();
            } else if (amplitudes.isEmpty() || frames - computedAtFrame >= REFRESH_S * rateHz) {
                computedAtFrame = frames;
                amplitudes = compute(usableChannels);
            }
            return amplitudes;
        }

        private void take() {
            if (block.lostFrames() > MAX_GAP_S * rateHz) {
                frames = 0;
                amplitudes = List.of();
            }
            for (int frame = 0; frame < block.frames(); frame++, frames++) {
                for (int channel = 0; channel < microvolts.length; channel++) {
                    microvolts[channel][(int) (frames % length)] = block.microvolts(frame, channel);
                }
            }
        }

        private List<Number> compute(int usableChannels) {
            double[] sums = new double[bins];
            int used = 0;
            for (int channel = 0; channel < microvolts.length; channel++) {
                if ((usableChannels >> channel & 1) != 0 && taper(microvolts[channel])) {
                    used++;
                    for (int bin = 0; bin < bins; bin++) {
                        sums[bin] += power(tapered, (LOW_HZ + bin * STEP_HZ) / rateHz);
                    }
                }
            }
            // A sine of amplitude A gives a coefficient of A N / 4 under a Hann window.
            double scale = 4 / (length * Math.sqrt(used));
            return Arrays.stream(sums)
                    .map(sum -> scale * Math.sqrt(sum))
                    .filter(Double::isFinite)
                    .mapToObj(amplitude -> Json.number(amplitude, 3))
                    .toList();
        }

        /** Removes the offset and drift, which dwarf the EEG, and applies the window. False if a value is no number. */
        private boolean taper(double[] ring) {
            int oldest = (int) (frames % length);
            double first = ring[oldest];
            double slope = (ring[(oldest + length - 1) % length] - first) / (length - 1);
            double sum = 0;
            for (int i = 0; i < length; i++) {
                tapered[i] = hann[i] * (ring[(oldest + i) % length] - first - slope * i);
                sum += tapered[i];
            }
            return Double.isFinite(sum);
        }
    }
}
