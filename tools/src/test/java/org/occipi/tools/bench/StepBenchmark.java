package org.occipi.tools.bench;

import java.util.concurrent.TimeUnit;
import org.occipi.edge.pipeline.DecoderType;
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

/** A fifth of a second through the whole pipeline, as in {@code occipi bench}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class StepBenchmark {
    @Param({"MDRM", "EVIDENCE"})
    public DecoderType decoder;

    @Param("8")
    public int channels;

    @Param("3")
    public int targets;

    private Workload workload;

    @Setup
    public void prepare() {
        workload = new Workload(decoder, channels, targets);
    }

    @Benchmark
    public long step() {
        workload.step();
        return workload.selections();
    }
}
