package org.occipi.tools.bench;

import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.occipi.edge.covariance.Estimator;
import org.occipi.edge.geometry.Centres;
import org.occipi.edge.geometry.MatrixFunctions;
import org.occipi.edge.testing.Matrices;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The live kernels beside the EJML code that they stand in for. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
    private static final int CLASSES = 4;

    @Param("24")
    public int rows;

    private final double[] distances = new double[CLASSES];
    private final DMatrixRMaj[] whiteners = new DMatrixRMaj[CLASSES];
    private DMatrixRMaj point;
    private DMatrixRMaj epoch;
    private Centres centres;
    private Window window;

    @Setup
    public void prepare() {
        point = Matrices.spd(rows, CLASSES);
        centres = new Centres(CLASSES, rows);
        for (int k = 0; k < CLASSES; k++) {
            centres.set(k, Matrices.spd(rows, k));
            whiteners[k] = MatrixFunctions.inverseSqrt(Matrices.spd(rows, k));
        }
        window = new Window(rows, Window.PAPER_BLOCKS);
        epoch = Matrices.gaussian(rows, Window.PAPER_BLOCKS * Workload.STEP_FRAMES, 1);
    }

    @Benchmark
    public double[] distances() {
        centres.distances(point, distances);
        return distances;
    }

    @Benchmark
    public double[] distancesByEjml() {
        for (int k = 0; k < CLASSES; k++) {
            double sum = 0;
            for (double value : MatrixFunctions.eigenvalues(MatrixFunctions.congruence(whiteners[k], point))) {
                double log = Math.log(value);
                sum += log * log;
            }
            distances[k] = Math.sqrt(sum);
        }
        return distances;
    }

    @Benchmark
    public DMatrixRMaj covarianceSliding() {
        return window.step();
    }

    @Benchmark
    public DMatrixRMaj covarianceFresh() {
        return Estimator.SCHAEFER.estimate(epoch);
    }
}
