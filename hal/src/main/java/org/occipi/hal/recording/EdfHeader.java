package org.occipi.hal.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The header of an EDF or BDF file, plain or plus, checked against the file's size. */
record EdfHeader(
        String kind, boolean bioSemi, double recordS, List<String> labels, List<String> units, RecordLayout layout) {
    static final int BLOCK_BYTES = 256;
    static final int VARIANT_OFFSET = 192;
    static final int RECORDS_OFFSET = 236;

    static boolean recognises(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, 8), StandardCharsets.ISO_8859_1);
        // A table aligned with spaces may also start with a zero, but it has line ends.
        boolean table = new String(start, 0, Math.min(start.length, BLOCK_BYTES), StandardCharsets.ISO_8859_1)
                .matches("(?s)[-+\\d.\\s]*\n.*");
        return (text.matches("0[ \0]{7}") && !table) || text.equals("\u00FFBIOSEMI");
    }

    static EdfHeader read(Input input, BinaryFile file) throws IOException {
        ByteBuffer fixed = file.read(0, BLOCK_BYTES);
        SampleType type = fixed.get(0) == '0' ? SampleType.INT16 : SampleType.INT24;
        String variant = BinaryFile.text(fixed, VARIANT_OFFSET, 5);
        String kind = (type == SampleType.INT16 ? "EDF" : "BDF")
                + (variant.matches("[EB]DF\\+[CD]") ? variant.substring(3) : "");
        long count = whole(input, fixed, 252, 4, "number of signals");
        if (count > Limits.CHANNELS) {
            throw input.tooLarge(count + " signals");
        }
        int n = (int) count;
        if (n < 1 || whole(input, fixed, 184, 8, "length") != BLOCK_BYTES * (count + 1)) {
            throw input.damaged("its header's length does not fit its " + n + " signals");
        }
        ByteBuffer fields = file.read(BLOCK_BYTES, n * BLOCK_BYTES);
        List<String> labels = new ArrayList<>();
        List<String> units = new ArrayList<>();
        List<RecordLayout.Slot> slots = new ArrayList<>();
        int recordBytes = 0;
        for (int i = 0; i < n; i++) {
            labels.add(BinaryFile.text(fields, 16 * i, 16));
            units.add(BinaryFile.text(fields, 96 * n + 8 * i, 8));
            long samples = whole(input, fields, 216 * n + 8 * i, 8, "number of samples");
            if (samples < 0) {
                throw input.damaged("signal " + (i + 1) + " has " + samples + " samples in a record");
            }
            if (recordBytes + samples * type.bytes() > Limits.RECORD_BYTES) {
                throw input.tooLarge("records of over 16 MB");
            }
            double physicalMin = Numbers.parse(BinaryFile.text(fields, 104 * n + 8 * i, 8));
            double physicalMax = Numbers.parse(BinaryFile.text(fields, 112 * n + 8 * i, 8));
            double digitalMin = Numbers.parse(BinaryFile.text(fields, 120 * n + 8 * i, 8));
            double digitalMax = Numbers.parse(BinaryFile.text(fields, 128 * n + 8 * i, 8));
            double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
            slots.add(new RecordLayout.Slot(recordBytes, (int) samples, type, gain, physicalMin - gain * digitalMin));
            recordBytes += (int) samples * type.bytes();
        }
        double recordS = Numbers.parse(BinaryFile.text(fixed, 244, 8));
        if (recordBytes == 0 || !(recordS >= 0)) {
            throw input.damaged("its records have no valid length");
        }
        long startByte = BLOCK_BYTES * (count + 1);
        long claimed = whole(input, fixed, RECORDS_OFFSET, 8, "number of records");
        long records = RecordLayout.countRecords(input, claimed, file.size() - startByte, recordBytes);
        if ((file.size() - startByte) / recordBytes > records) {
            input.note("It holds more than the " + records + " records that its header counts; the rest was left out.");
        }
        return new EdfHeader(
                kind,
                variant.equals("24BIT"),
                recordS,
                labels,
                units,
                new RecordLayout(startByte, recordBytes, records, slots));
    }

    boolean isAnnotations(int slot) {
        return labels.get(slot).matches("(?i)[EB]DF Annotations");
    }

    private static long whole(Input input, ByteBuffer buffer, int offset, int width, String what) {
        String text = BinaryFile.text(buffer, offset, width);
        double value = Numbers.parse(text);
        if (value != Math.rint(value) || Math.abs(value) > 1e12) {
            throw input.damaged("its header gives " + Input.quote(text) + " as the " + what);
        }
        return (long) value;
    }
}
