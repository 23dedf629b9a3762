package org.occipi.hal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The body that EDF, BDF and GDF share: records of equal length, each holding a run of every signal in turn. */
record RecordLayout(long startByte, int recordBytes, long records, List<Slot> slots) {
    /** One signal's part of a record, and the line from its stored to its physical values. */
    record Slot(int offsetBytes, int samples, SampleType type, double gain, double intercept) {
        int bytes() {
            return samples * type.bytes();
        }

        Signal signal(String label, String unit, double recordLengthS) {
            return new Signal(
                    label, unit, Double.isFinite(gain + intercept) ? "" : "no valid range", samples / recordLengthS);
        }

        double stored(ByteBuffer record, int sample) {
            return type.get(record, offsetBytes + sample * type.bytes());
        }
    }

    /** Checks the header's count of records, -1 for unknown, against the file's size, and returns the true count. */
    static long countRecords(Input input, long claimed, long bodyBytes, int recordBytes) {
        long present = Math.max(0, bodyBytes) / recordBytes;
        if (claimed < 0 || (claimed == 0 && present > 0)) {
            input.note("The recorder did not close it; its " + present + " whole records were read.");
            return present;
        }
        if (present < claimed) {
            input.truncated("its header promises " + claimed + " records, and only " + present + " are there");
        }
        return Math.min(claimed, present);
    }

    long position(long record) {
        return startByte + record * recordBytes;
    }

    Cursor cursor(Path file, int[] pickedSlots) throws IOException {
        return new Cursor(this, new BinaryFile(file), pickedSlots);
    }

    /** Reads slots of equal length frame by frame. */
    static final class Cursor implements Source.Frames {
        private final RecordLayout layout;
        private final BinaryFile file;
        private final Slot[] slots;
        private final ByteBuffer buffer;
        private long record = -1;
        private int sample;

        private Cursor(RecordLayout layout, BinaryFile file, int[] picked) {
            this.layout = layout;
            this.file = file;
            slots = Arrays.stream(picked).mapToObj(layout.slots::get).toArray(Slot[]::new);
            buffer = ByteBuffer.allocate(layout.recordBytes).order(ByteOrder.LITTLE_ENDIAN);
            sample = slots[0].samples();
        }

        @Override
        public void next(double[] frame) throws IOException {
            if (sample == slots[0].samples()) {
                file.read(layout.position(++record), buffer, 0, layout.recordBytes);
                sample = 0;
            }
            for (int i = 0; i < slots.length; i++) {
                frame[i] = slots[i].stored(buffer, sample) * slots[i].gain() + slots[i].intercept();
            }
            sample++;
        }

        /** The record that the last frame came from, and its bytes. */
        long record() {
            return record;
        }

        ByteBuffer recordBytes() {
            return buffer;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
