package org.occipi.edge.calibration.internal.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Queue;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.EdfWriter;
import org.occipi.hal.recording.Event;

/** An EDF+ file of live frames, which turns the pipeline's clock into the file's. One thread uses it. */
public final class EdfSegment implements AutoCloseable {
    private final EdfWriter writer;
    private double originS = Double.NaN;

    public EdfSegment(Path file, SignalFormat format, Instant start) throws IOException {
        writer = EdfWriter.create(file, format, start);
    }

    /** Appends a block that ends at this time of the pipeline. */
    public void write(SampleBlock block, double endS) throws IOException {
        writer.write(block);
        originS = endS - writer.timeS();
    }

    /** Moves the events into the file, once it has frames. Those from before its start are dropped. */
    public void annotateFrom(Queue<Event> events) throws IOException {
        while (!Double.isNaN(originS) && !events.isEmpty()) {
            Event event = events.remove();
            if (event.timeS() >= originS) {
                writer.annotate(new Event(event.timeS() - originS, event.durationS(), event.label()));
            }
        }
    }

    public double durationS() {
        return writer.timeS();
    }

    public long bytes() {
        return writer.bytes();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
