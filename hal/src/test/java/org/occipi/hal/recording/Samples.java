package org.occipi.hal.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** Small recordings in each format, built from the formats' descriptions. */
final class Samples {
    static final int ROWS = 300;

    private Samples() {}

    static double value(int row, int channel) {
        return (row * 37 + channel * 101) % 400 * 10.25 - 2000.125;
    }

    static String lines(int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String values(int row, int channels, String separator) {
        return IntStream.range(0, channels)
                .mapToObj(channel -> String.format(Locale.ROOT, "%.3f", value(row, channel)))
                .collect(Collectors.joining(separator));
    }

    static String csv() {
        return "time,Oz,O1,label\n"
                + lines(
                        ROWS,
                        row -> String.format(
                                Locale.ROOT,
                                "%.3f,%s,%s",
                                row / 250.0,
                                values(row, 2, ","),
                                List.of("rest", "Küche", "13").get(row / 100)));
    }

    /** BrainFlow's columns for a board, with the marker 2 on row 50. */
    static String brainFlowRow(int row, int index, int channels, double timeS, String separator) {
        String other = (separator + "0.000000").repeat(channels == 4 ? 8 : 13);
        return index + ".0" + separator + values(row, channels, separator) + other + separator
                + String.format(Locale.ROOT, "%.6f", 1.7e9 + timeS) + separator + (row == 50 ? "2.000000" : "0.000000");
    }

    static String brainFlow() {
        return lines(ROWS, row -> brainFlowRow(row, row % 256, 8, row / 250.0, "\t"));
    }

    static String guiHeader(int channels, int rateHz, String markerName) {
        return "%OpenBCI Raw EXG Data\n%Number of channels = " + channels + "\n%Sample Rate = " + rateHz
                + " Hz\n%Board = OpenBCI_GUI$Board\nSample Index"
                + IntStream.range(0, channels)
                        .mapToObj(channel -> ", EXG Channel " + channel)
                        .collect(Collectors.joining())
                + ", Other".repeat(channels == 4 ? 8 : 13) + ", Timestamp, " + markerName + ", Timestamp (Formatted)\n";
    }

    static String gui6() {
        return guiHeader(8, 250, "Marker Channel")
                + lines(ROWS, row -> brainFlowRow(row, row % 256, 8, row / 250.0, ", ") + ", 2023-11-14 22:13:20.000");
    }

    /** Version 3 in marker mode: one auxiliary column, then the clock. */
    static String gui3() {
        return "%OpenBCI Raw EEG Data\n%\n%Sample Rate = 250.0 Hz\n%First Column = SampleIndex\n"
                + lines(
                        ROWS,
                        row -> row % 256 + ", " + values(row, 8, ", ") + (row == 50 ? ", 2" : ", 0")
                                + String.format(Locale.ROOT, ", 12:00:%06.3f", row / 250.0));
    }

    static String sdRows(int firstIndex, int rows, int channels) {
        return lines(
                rows,
                row -> String.format(Locale.ROOT, "%02X", (firstIndex + row) % 256)
                        + ",028A3C,FFFFFF".repeat(channels / 2)
                        + (row % 10 == 3 ? ",02A0,FF80,21A0" : ""));
    }

    static String brainVisionHeader(String common, String more) {
        return "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=rec.eeg\nMarkerFile=rec.vmrk\nNumberOfChannels=2\nSamplingInterval=4000\n"
                + common.replace(' ', '\n') + "\n" + more + "\n[Channel Infos]\nCh1=Oz,,0.5,µV\nCh2=O\\12,,2,mV\n";
    }

    static String brainVisionMarkers(String... markers) {
        return "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
                + lines(markers.length, i -> "Mk" + (i + 1) + "=" + markers[i]);
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Oz in mV at 100 Hz for 3 s, with code 33025 at frame 50, a new segment at 100, and code 33024 at 150. */
    static byte[] gdf(String version, int mode) {
        boolean second = version.startsWith("2");
        ByteBuffer file = buffer(512 + 600 + 8 + 3 * (mode == 1 ? 6 : 12));
        file.put(("GDF " + version).getBytes(StandardCharsets.US_ASCII))
                .putLong(184, second ? 2 : 512)
                .putLong(236, 3)
                .putInt(252, 1);
        if (version.compareTo("2.21") >= 0) {
            file.putDouble(244, 1);
        } else {
            file.putInt(244, 1).putInt(248, 1);
        }
        file.put(256, "Oz".getBytes(StandardCharsets.US_ASCII))
                .putDouble(360, -1)
                .putDouble(368, 1)
                .putInt(472, 100)
                .putInt(476, 3);
        if (second) {
            file.putShort(358, (short) 4274).putDouble(376, -1000).putDouble(384, 1000);
        } else {
            file.put(352, "mV".getBytes(StandardCharsets.US_ASCII))
                    .putLong(376, -1000)
                    .putLong(384, 1000);
        }
        file.position(512);
        IntStream.range(0, 300).forEach(i -> file.putShort((short) i));
        file.putInt(mode | (second ? 3 : 100) << 8).putInt(second ? Float.floatToIntBits(100) : 3);
        IntStream.of(51, 101, 151).forEach(file::putInt);
        IntStream.of(33_025, 0x7FFE, 33_024).forEach(code -> file.putShort((short) code));
        if (mode == 3) {
            file.position(file.position() + 6).putInt(25).putInt(0).putInt(100);
        }
        return file.array();
    }

    /** Builds an XDF file chunk by chunk. */
    static final class Xdf {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();

        Xdf() {
            out.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
        }

        Xdf chunk(int tag, int stream, byte[] content) {
            out.writeBytes(buffer(11)
                    .put((byte) 4)
                    .putInt(6 + content.length)
                    .putShort((short) tag)
                    .putInt(stream)
                    .array());
            out.writeBytes(content);
            return this;
        }

        Xdf stream(int id, String name, String type, String format, double rateHz) {
            String xml = "<?xml version=\"1.0\"?><info><name>" + name + "</name><type>" + type
                    + "</type><channel_count>1</channel_count><nominal_srate>" + rateHz
                    + "</nominal_srate><channel_format>" + format
                    + "</channel_format><desc><channels><channel><label>Oz</label><unit>millivolts</unit></channel></channels></desc></info>";
            return chunk(2, id, xml.getBytes(StandardCharsets.UTF_8));
        }

        /** Only the first sample has a stamp, as LabRecorder writes a chunk. */
        Xdf doubles(int id, double stampS, int count) {
            ByteBuffer content = buffer(13 + 9 * count)
                    .put((byte) 4)
                    .putInt(count)
                    .put((byte) 8)
                    .putDouble(stampS)
                    .putDouble(0);
            IntStream.range(1, count).forEach(i -> content.put((byte) 0).putDouble(i));
            return chunk(3, id, content.array());
        }

        Xdf marker(int id, double stampS, String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            return chunk(
                    3,
                    id,
                    buffer(13 + bytes.length)
                            .put((byte) 1)
                            .put((byte) 1)
                            .put((byte) 8)
                            .putDouble(stampS)
                            .put((byte) 1)
                            .put((byte) bytes.length)
                            .put(bytes)
                            .array());
        }

        Xdf offset(int id, double timeS, double aheadS) {
            return chunk(4, id, buffer(16).putDouble(timeS).putDouble(aheadS).array());
        }

        byte[] bytes() {
            return out.toByteArray();
        }
    }

    /** Two seconds, a pause of three, and one more second; the markers' clock is 1000 s behind, and one measurement failed. */
    static Xdf xdf() {
        return new Xdf()
                .stream(1, "Amp", "EEG", "double64", 100).stream(2, "Cues", "Markers", "string", 0)
                        .offset(2, 0, 1000)
                        .offset(2, 5, 1000)
                        .offset(2, 10, 1030)
                        .offset(2, 15, 1000)
                        .doubles(1, 1010, 100)
                        .doubles(1, 1011, 100)
                        .marker(2, 10.5, "13")
                        .marker(2, 15.25, "rest")
                        .doubles(1, 1015, 100);
    }

    static byte[] edf(Path folder) throws IOException {
        Path file = Files.createTempDirectory(folder, "edf").resolve("live.edf");
        SampleBlock block = new SampleBlock(2, 30);
        block.addGap(25);
        IntStream.range(0, 30).forEach(row -> block.add(new double[] {value(row, 0), 50_000 + value(row, 1)}));
        try (EdfWriter writer = EdfWriter.create(file, new SignalFormat(List.of("Oz", "Status"), 20), Instant.EPOCH)) {
            writer.annotate(new Event(1.5, 1, "13"));
            writer.write(block);
            writer.write(block);
        }
        return Files.readAllBytes(file);
    }
}
