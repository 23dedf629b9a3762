package org.occipi.edge.evidence;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.edge.geometry.GeodesicStep;
import org.occipi.edge.model.Model;
import org.occipi.edge.training.Trial;
import org.occipi.hal.BadInputException;

/**
 * Learns from confident selections (Barachant and Congedo 2014, III-C). Each line keeps a running mean of what it showed
 * during them, and its centre lies on the geodesic from the model's centre to that mean, never beyond a fixed share of
 * the way. Nothing changes between confident selections, so rest of any length leaves it as it is.
 */
final class CentreAdaptation {
    static final String KIND = "evidence-adaptation";

    private static final String ORIGIN = "origin";
    private static final String WINDOWS = "windows";

    private final EvidenceParameters params;
    private final List<String> channels;
    private final List<Double> frequenciesHz;
    private final Harmonics lines;
    private final DMatrixRMaj[] origins;
    private final DMatrixRMaj[] means;
    private final boolean generic;
    private final double[] windows;
    private final boolean[] moved;
    private final GeodesicStep geodesic;

    /** Odd while the means are being written: a sequence lock, which never makes the writer wait. */
    private final AtomicLong version = new AtomicLong();

    CentreAdaptation(
            List<String> channels,
            List<Double> frequenciesHz,
            Harmonics lines,
            Model model,
            EvidenceParameters params) {
        this.params = params;
        this.channels = channels;
        this.frequenciesHz = List.copyOf(frequenciesHz);
        this.lines = lines;
        origins = ModelCentres.of(model, channels, lines, params);
        generic = model.isGeneric();
        means = Arrays.stream(origins).map(DMatrixRMaj::copy).toArray(DMatrixRMaj[]::new);
        windows = new double[origins.length];
        moved = new boolean[origins.length];
        geodesic = new GeodesicStep(channels.size());
    }

    /** Adds one window, given as the sum of a line's whitened amplitudes and the sum of their weights. */
    void learn(int source, Phasors sum, double weight, int activeChannels) {
        version.incrementAndGet();
        VarHandle.storeStoreFence();
        for (int line = 0; line < means.length; line++) {
            double similarity = lines.similarity(line, source, params);
            if (similarity > 0) {
                windows[line] = Math.min(windows[line] + similarity, params.adaptationWindows());
                double rate =
                        similarity / ((generic ? params.genericWindows() : params.personalWindows()) + windows[line]);
                double limit = params.adaptationMaxPower() * CommonOps_DDRM.trace(origins[line]);
                sum.blendInto(
                        means[line],
                        1 - rate,
                        rate * (1 - params.adaptationAnchor()) / Math.max(weight, sum.power() / limit));
                CommonOps_DDRM.addEquals(means[line], rate * params.adaptationAnchor(), origins[line]);
                for (int c = 0; c < sum.re.length; c++) {
                    if ((activeChannels >> c & 1) == 0) {
                        means[line].add(c, c, rate * (1 - params.adaptationAnchor()) * origins[line].get(c, c));
                    }
                }
                moved[line] = true;
            }
        }
        version.incrementAndGet();
    }

    /** Whether a line has learnt something since its centre was last asked for. */
    boolean hasMoved(int line) {
        return moved[line];
    }

    /** Writes a line's present centre. */
    void centre(int line, DMatrixRMaj into) {
        moved[line] = false;
        into.setTo(origins[line]);
        if (windows[line] > 0) {
            geodesic.move(into, means[line], params.adaptationShare());
        }
    }

    long updates() {
        return version.get() / 2;
    }

    Model snapshot() {
        while (true) {
            long before = version.get();
            Map<String, DMatrixRMaj> matrices = new HashMap<>();
            for (int line = 0; line < means.length; line++) {
                String name = ModelCentres.name(lines.get(line), frequenciesHz);
                matrices.put(name, means[line].copy());
                matrices.put(name + " " + WINDOWS, Model.scalar(windows[line]));
                matrices.put(name + " " + ORIGIN, Model.scalar(fingerprint(line)));
            }
            VarHandle.acquireFence();
            if (before % 2 == 0 && version.get() == before) {
                return new Model(KIND, channels, frequenciesHz, matrices);
            }
            Thread.onSpinWait();
        }
    }

    /** Takes over a snapshot, or nothing of it. Lines that it lacks, as after a change of rate, start afresh. */
    boolean resume(Model snapshot) {
        int[] rows = ModelCentres.rows(snapshot.channels(), channels);
        if (!snapshot.kind().equals(KIND)
                || snapshot.channels().size() != rows.length
                || Arrays.stream(rows).anyMatch(row -> row < 0)
                || snapshot.frequenciesHz().size() != frequenciesHz.size()
                || frequenciesHz.stream().anyMatch(hz -> Trial.indexOf(hz, snapshot.frequenciesHz()) < 0)) {
            return false;
        }
        Map<Integer, String> names = new HashMap<>();
        for (int line = 0; line < means.length; line++) {
            String name = ModelCentres.name(lines.get(line), snapshot.frequenciesHz());
            if (snapshot.matrices().containsKey(name)) {
                if (!isSound(snapshot, name, line)) {
                    return false;
                }
                names.put(line, name);
            }
        }
        version.incrementAndGet();
        VarHandle.storeStoreFence();
        names.forEach((line, name) -> {
            CommonOps_DDRM.extract(
                    ModelCentres.stored(snapshot, name), rows, rows.length, rows, rows.length, means[line]);
            windows[line] = Math.min(snapshot.number(name + " " + WINDOWS), params.adaptationWindows());
        });
        version.decrementAndGet();
        return !names.isEmpty();
    }

    /** What a person showed stays true when a release brings a new generic model, but a calibration replaces it. */
    private boolean isSound(Model snapshot, String name, int line) {
        try {
            double power = CommonOps_DDRM.trace(ModelCentres.stored(snapshot, name));
            return power <= (params.adaptationMaxPower() + 1) * CommonOps_DDRM.trace(origins[line])
                    && snapshot.number(name + " " + WINDOWS) >= 0
                    && (generic || Math.abs(snapshot.number(name + " " + ORIGIN) / fingerprint(line) - 1) < 1e-9);
        } catch (BadInputException damaged) {
            return false;
        }
    }

    /** Tells one model's centre from another's, whatever the order of the channels. */
    private double fingerprint(int line) {
        return CommonOps_DDRM.elementSumAbs(origins[line]);
    }
}
