package org.occipi.edge.calibration.internal.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.storage.internal.NumberedFiles;
import org.occipi.edge.storage.internal.PrivateFolder;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;

/** A folder of continuous recordings within a quota: the oldest file makes way for the newest. One thread uses it. */
public final class RollingRecordings implements AutoCloseable {
    /** Left free on the disk, so that a model can always be saved. */
    public static final long RESERVE_BYTES = 50_000_000;

    private static final double MAX_FILE_S = 3600;
    private static final int MIN_FILES = 8;

    private final NumberedFiles files;
    private final long quotaBytes;
    private final SignalFormat format;
    private final Clock wallClock;
    private final LongSupplier freeBytes;
    private @Nullable EdfSegment segment;

    public RollingRecordings(
            Path folder, long quotaBytes, SignalFormat format, Clock wallClock, LongSupplier freeBytes) {
        this.files = new NumberedFiles(folder, ".edf");
        this.quotaBytes = quotaBytes;
        this.format = format;
        this.wallClock = wallClock;
        this.freeBytes = freeBytes;
    }

    /** Appends a block that ends at this time of the pipeline. */
    public void write(SampleBlock block, double endS, Queue<Event> events) throws IOException {
        EdfSegment current = segment == null ? open() : segment;
        segment = current;
        current.write(block, endS);
        current.annotateFrom(events);
        boolean full = current.bytes() >= quotaBytes / MIN_FILES || current.durationS() >= MAX_FILE_S;
        if (full || freeBytes.getAsLong() < RESERVE_BYTES) {
            close();
        }
    }

    private EdfSegment open() throws IOException {
        PrivateFolder.create(files.folder());
        Path file = files.next(wallClock);
        // Twice a file's share is set aside, since a file ends with the data record that takes it past its share.
        long roomBytes = quotaBytes - 2 * (quotaBytes / MIN_FILES);
        for (Path old : files.newestFirst()) {
            roomBytes -= Files.size(old);
            if (roomBytes < 0) {
                Files.delete(old);
            }
        }
        if (freeBytes.getAsLong() < RESERVE_BYTES) {
            throw new IOException("The disk is nearly full. Free some space, or lower 'recording.quota_mb'.");
        }
        return new EdfSegment(file, format, wallClock.instant());
    }

    /** Ends the current file; the next block starts another. */
    @Override
    public void close() throws IOException {
        EdfSegment ending = segment;
        segment = null;
        if (ending != null) {
            ending.close();
        }
    }
}
