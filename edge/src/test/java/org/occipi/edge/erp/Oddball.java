package org.occipi.edge.erp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;

/** Noise with a bump on two channels of every fourth epoch. */
final class Oddball {
    static final int CHANNELS = 6;
    static final int SAMPLES = 48;

    private Oddball() {}

    static List<Epoch> epochs(int count, double amplitude, long seed) {
        Random random = new Random(seed);
        List<Epoch> epochs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            DMatrixRMaj x = new DMatrixRMaj(CHANNELS, SAMPLES);
            Arrays.setAll(x.data, k -> random.nextGaussian());
            for (int t = 0; t < SAMPLES && i % 4 == 0; t++) {
                double bump = amplitude * Math.exp(-Math.pow((t - 20) / 5.0, 2));
                x.add(4, t, bump);
                x.add(1, t, -0.7 * bump);
            }
            epochs.add(new Epoch(x, i % 4 == 0, ""));
        }
        return epochs;
    }

    static List<Epoch> mapped(List<Epoch> epochs, Consumer<DMatrixRMaj> change) {
        List<Epoch> copies = epochs.stream()
                .map(epoch -> epoch.with(epoch.microvolts().copy()))
                .toList();
        copies.forEach(epoch -> change.accept(epoch.microvolts()));
        return copies;
    }
}
