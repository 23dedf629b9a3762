package org.occipi.tools.erp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.occipi.tools.erp.source.LeadField;
import org.occipi.tools.erp.source.Regions;
import org.occipi.tools.report.Chart;
import org.occipi.tools.report.Report;
import org.occipi.tools.report.Table;

/** The report's section on where in the cortex the average responses arise; Simar et al., Figure 10. */
final class RegionReport {
    /** The paper averages from 10 ms before a moment to 10 ms after it. */
    private static final int BIN_MS = 20;

    private static final int PLOTTED_REGIONS = 6;
    private static final double MARKED_SHARE = 0.05;

    private final Dataset data;
    private final Regions regions;
    private final double[] timesMs;

    RegionReport(Dataset data, Regions regions) {
        this.data = data;
        this.regions = regions;
        this.timesMs = IntStream.range(0, (int) (1000 * data.cutting().epochS()) / BIN_MS)
                .mapToDouble(bin -> bin * BIN_MS)
                .toArray();
    }

    /** The matrices are the classes' average responses at the electrodes. */
    void addTo(Report report, DMatrixRMaj negative, DMatrixRMaj positive) {
        DMatrixRMaj difference = CommonOps_DDRM.subtract(positive, negative, null);
        double[][] contrast = activations(difference);
        double[][] negatives = activations(negative);
        double[][] positives = activations(positive);
        int[] peaks = Stream.of(contrast).mapToInt(RegionReport::peak).toArray();
        List<Integer> order = IntStream.range(0, peaks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(region -> -contrast[region][peaks[region]]))
                .toList();
        double percent = 100 / contrast[order.get(0)][peaks[order.get(0)]];
        Table table = new Table("Region", "Peak (ms)", "Difference", data.name(true), data.name(false));
        List<Chart> charts = new ArrayList<>(List.of(cortex(difference, timesMs[peaks[order.get(0)]])));
        for (int region : order) {
            int bin = peaks[region];
            table.row(
                    regions.names().get(region),
                    Table.figure(timesMs[bin], 0),
                    Table.figure(percent * contrast[region][bin], 0),
                    Table.figure(percent * positives[region][bin], 0),
                    Table.figure(percent * negatives[region][bin], 0));
        }
        order.stream()
                .limit(PLOTTED_REGIONS)
                .forEach(region -> charts.add(new Chart(regions.names().get(region), "Time (ms)", "Activation")
                        .line(data.name(false), timesMs, scaled(negatives[region], percent))
                        .line(data.name(true), timesMs, scaled(positives[region], percent))));
        report.section("Region activations", true)
                .paragraph("The mean sLORETA magnitude of each region's sources, for each class's average response and"
                        + " for the difference of the two. The largest difference is 100.")
                .charts(charts)
                .table(table);
    }

    /** The sources seen from above, the nose at the top, with the strongest marked. */
    private Chart cortex(DMatrixRMaj response, double timeMs) {
        double[] magnitudes = regions.inverse().magnitudes(scalpMap(response, timeMs));
        List<LeadField.Source> sources = IntStream.range(0, magnitudes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(source -> -magnitudes[source]))
                .map(regions.inverse().field().sources()::get)
                .toList();
        double[] right = sources.stream().mapToDouble(source -> -source.yMm()).toArray();
        double[] forward = sources.stream().mapToDouble(LeadField.Source::xMm).toArray();
        int marked = (int) Math.ceil(MARKED_SHARE * sources.size());
        return new Chart(
                        "The difference at " + Table.figure(timeMs, 0) + " ms, from above",
                        "Left to right (mm)",
                        "Back to front (mm)")
                .points("sources", right, forward, "circle", 2)
                .points("strongest 5 %", Arrays.copyOf(right, marked), Arrays.copyOf(forward, marked));
    }

    /** Regions by time. */
    private double[][] activations(DMatrixRMaj response) {
        double[][] activations = new double[regions.names().size()][timesMs.length];
        for (int bin = 0; bin < timesMs.length; bin++) {
            double[] now = regions.activations(scalpMap(response, timesMs[bin]));
            for (int region = 0; region < now.length; region++) {
                activations[region][bin] = now[region];
            }
        }
        return activations;
    }

    private double[] scalpMap(DMatrixRMaj response, double timeMs) {
        int from = sampleAt(timeMs - BIN_MS / 2.0, response);
        int to = sampleAt(timeMs + BIN_MS / 2.0, response) + 1;
        DMatrixRMaj sums =
                CommonOps_DDRM.sumRows(CommonOps_DDRM.extract(response, 0, response.numRows, from, to), null);
        return scaled(sums.data, 1.0 / (to - from));
    }

    private int sampleAt(double timeMs, DMatrixRMaj response) {
        return (int) Math.max(
                0,
                Math.min(
                        response.numCols - 1,
                        Math.round(timeMs * 1e-3 * data.cutting().rateHz())));
    }

    private static int peak(double[] values) {
        return IntStream.range(0, values.length).reduce(0, (best, i) -> values[i] > values[best] ? i : best);
    }

    private static double[] scaled(double[] values, double factor) {
        return DoubleStream.of(values).map(value -> value * factor).toArray();
    }
}
