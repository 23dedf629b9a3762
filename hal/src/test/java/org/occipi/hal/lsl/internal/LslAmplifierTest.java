package org.occipi.hal.lsl.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.LoopedStream;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.recording.internal.BinaryFile;
import org.occipi.hal.testing.Allocation;
import org.occipi.hal.testing.Needs;

class LslAmplifierTest {
    private static final double RATE_HZ = 250;
    private static final String THREE = ScriptedOutlet.channels("EEG Oz:uV", "O1:millivolts", "O2:0");

    private final ScriptedOutlet outlet = new ScriptedOutlet();
    private final List<LslAmplifier> amplifiers = new ArrayList<>();
    private final AtomicLong skippedNs = new AtomicLong();

    LslAmplifierTest() throws IOException {}

    @AfterEach
    void close() throws IOException {
        amplifiers.forEach(LslAmplifier::close);
        outlet.close();
    }

    private LslAmplifier amplifier(String stream, double rateHz, List<Integer> inputs, String... electrodes) {
        SignalFormat format = new SignalFormat(List.of(electrodes), rateHz);
        LslSettings settings = new LslSettings(outlet.host, stream, format, rateHz, inputs, Double.NaN, 500_000_000);
        amplifiers.add(new LslAmplifier(settings, () -> System.nanoTime() + skippedNs.get()));
        return amplifiers.get(amplifiers.size() - 1);
    }

    private LslAmplifier opened(byte[] samples) throws DeviceException {
        outlet.offer(ScriptedOutlet.xml("cap", "u1", "float32", 3, THREE), join(start(), samples));
        LslAmplifier amplifier = amplifier("cap", RATE_HZ, List.of(), "Oz");
        amplifier.open();
        return amplifier;
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] sample(String format, ByteOrder order, double stampS, long... values) {
        ByteBuffer bytes = ByteBuffer.allocate(64).order(order).put((byte) 2).putDouble(stampS);
        for (long value : values) {
            switch (format) {
                case "int8" -> bytes.put((byte) value);
                case "int16" -> bytes.putShort((short) value);
                case "int32" -> bytes.putInt((int) value);
                case "int64" -> bytes.putLong(value);
                case "float32" -> bytes.putFloat((float) value);
                default -> bytes.putDouble((double) value);
            }
        }
        return BinaryFile.bytes(bytes, 0, bytes.position());
    }

    private static byte[] testSamples(String format, ByteOrder order, long offset) {
        return join(
                sample(format, order, 123456.789, offset + 4, -offset - 5, offset + 6),
                sample(format, order, 123456.789, offset + 2, -offset - 3, offset + 4));
    }

    private static byte[] start() {
        return join(text(ScriptedOutlet.HEADER), testSamples("float32", ByteOrder.LITTLE_ENDIAN, 0));
    }

    private static byte[] samples(double firstS, double rateHz, int count) {
        return join(IntStream.range(0, count)
                .mapToObj(i -> sample("float32", ByteOrder.LITTLE_ENDIAN, firstS + i / rateHz, i, 0, 0))
                .toArray(byte[][]::new));
    }

    /** A gap is a row with only its length. */
    private static List<List<Double>> read(Amplifier amplifier, int frames) throws DeviceException {
        SampleBlock block = new SampleBlock(amplifier.format().channelCount(), 7);
        List<List<Double>> rows = new ArrayList<>();
        for (int left = frames; left > 0; left -= block.frames()) {
            amplifier.read(block);
            if (block.lostFrames() > 0) {
                rows.add(List.of((double) -block.lostFrames()));
            }
            for (int frame = 0; frame < block.frames(); frame++) {
                double[] values = new double[block.channels()];
                block.copyFrame(frame, values);
                rows.add(Arrays.stream(values).boxed().toList());
            }
        }
        return rows;
    }

    private static double nowS() {
        return System.nanoTime() * 1e-9;
    }

    @ParameterizedTest
    @ValueSource(strings = {"int16", "float32", "double64"})
    void readsTheBytesOfARealOutlet(String format) throws Exception {
        Path capture = Needs.shared("formats/lsl/" + format);
        outlet.briefs =
                List.of(Files.readString(capture.resolve("1-query.received")).split("\r\n", 2)[1]);
        outlet.full = Files.readString(capture.resolve("2-fullinfo.received"));
        outlet.feed = Files.readAllBytes(capture.resolve("3-stream.received"));
        LslAmplifier amplifier = amplifier("cap", RATE_HZ, List.of(), "O2", "Oz");
        amplifier.open();

        assertThat(read(amplifier, 20))
                .isEqualTo(IntStream.range(0, 20)
                        .mapToObj(i -> List.of(10.0 * i + 2, 10.0 * i))
                        .toList());
        assertThat(outlet.request.replace("Length: 1250", "Length: 250"))
                .isEqualTo(Files.readString(capture.resolve("3-stream.sent")));

        outlet.feed = Files.readAllBytes(capture.resolve("4-stale-uid.received"));
        assertThatThrownBy(amplifier::open).hasMessageContaining("withdrawn");
    }

    @ParameterizedTest
    @CsvSource({
        "int8, 1, 1234",
        "int16, 257, 4321",
        "int32, 65537, 1234",
        "int64, 2147483649, 1234",
        "double64, 16777217, 4321"
    })
    void takesEveryFormatInMicrovolts(String format, long offset, String order) throws Exception {
        ByteOrder bytes = order.equals("1234") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        outlet.offer(
                ScriptedOutlet.xml("cap", "u1", format, 3, THREE),
                join(
                        text(ScriptedOutlet.HEADER.replace("1234", order)),
                        testSamples(format, bytes, offset),
                        sample(format, bytes, nowS(), -7, 2, 3)));
        LslAmplifier amplifier = amplifier("", RATE_HZ, List.of(), "oz", "O1", "O2");
        amplifier.open();

        assertThat(read(amplifier, 1)).containsExactly(List.of(-7.0, 2000.0, 3e6));
    }

    @Test
    void picksByPositionWhereLabelsAreMissingOrOverridden() throws Exception {
        outlet.offer(
                ScriptedOutlet.xml("cap", "u1", "float32", 3, ""),
                join(start(), sample("float32", ByteOrder.LITTLE_ENDIAN, 0, 1, 2, 3)));
        LslAmplifier inOrder = amplifier("cap", RATE_HZ, List.of(), "O1", "O2");
        inOrder.open();
        assertThat(read(inOrder, 1)).containsExactly(List.of(1.0, 2.0));

        LslAmplifier placed = amplifier("source-u1", RATE_HZ, List.of(3, 1), "O1", "O2");
        placed.open();
        assertThat(read(placed, 1)).containsExactly(List.of(3.0, 1.0));
    }

    @Test
    void aGapStartsABlockHoweverTheBytesAreCut() throws Exception {
        LslAmplifier amplifier = opened(samples(1000, RATE_HZ, 100));
        byte[] later = samples(1000 + 103 / RATE_HZ, RATE_HZ, 2);
        outlet.push(Arrays.copyOf(later, 5));
        assertThat(read(amplifier, 100)).hasSize(100);
        outlet.push(Arrays.copyOfRange(later, 5, later.length));

        assertThat(read(amplifier, 2)).containsExactly(List.of(-3.0), List.of(0.0), List.of(1.0));
    }

    /** By the sender's clock, and by one that Occipi cannot know, such as the date. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.7e9})
    void aBacklogAtTheStartIsOld(double clockS) throws Exception {
        LslAmplifier amplifier = opened(samples(clockS + nowS() - 3, RATE_HZ, 750));

        read(amplifier, 1);
        assertThat(amplifier.delayNs()).isBetween(2_700_000_000L, 10_000_000_000L);
    }

    @Test
    void aStreamThatIsAlwaysLateSaysSo() throws Exception {
        outlet.firstTimeAnswerDelayMs = 500;
        LslAmplifier amplifier = opened(samples(nowS() - 1, RATE_HZ, 1));

        assertThatThrownBy(() -> {
                    for (int i = 0; i < 4; i++) {
                        read(amplifier, 1);
                        skippedNs.addAndGet(1_000_000_000);
                        outlet.push(samples(nowS() + i - 0.5, RATE_HZ, 1));
                    }
                })
                .hasMessageContaining("too late to act on");
    }

    @Test
    void survivesASenderThatStartsLateStallsAndRestarts() throws Exception {
        LslAmplifier amplifier = amplifier("cap", RATE_HZ, List.of(), "Oz");
        assertThatThrownBy(amplifier::open).hasMessageContaining("offers no LSL stream");

        outlet.offer(ScriptedOutlet.xml("cap", "u1", "float32", 3, THREE), join(start(), samples(nowS(), RATE_HZ, 5)));
        amplifier.open();
        assertThat(read(amplifier, 5)).hasSize(5);
        skippedNs.addAndGet(2_100_000_000);
        assertThatThrownBy(() -> read(amplifier, 1)).hasMessageContaining("no sample for 2 s");

        String restarted =
                ScriptedOutlet.xml("cap", "u2", "int8", 3, ScriptedOutlet.channels("O2:uV", "O1:uV", "Oz:uV"));
        outlet.offer(
                restarted,
                join(
                        text(ScriptedOutlet.HEADER.replace("u1", "u2")),
                        testSamples("int8", ByteOrder.LITTLE_ENDIAN, 1),
                        sample("int8", ByteOrder.LITTLE_ENDIAN, 0, 1, 2, 3)));
        amplifier.open();
        assertThat(read(amplifier, 1)).containsExactly(List.of(3.0));
        outlet.hangUp();
        assertThatThrownBy(() -> read(amplifier, 1)).hasMessageContaining("closed the connection");
    }

    private LslAmplifier refusedTwice(double trueHz, String side) throws DeviceException {
        LslAmplifier amplifier = opened(samples(1000, trueHz, 3000));
        SampleBlock block = new SampleBlock(1, 1);
        for (int allowed : new int[] {375, 0}) {
            AtomicLong frames = new AtomicLong();
            assertThatThrownBy(() -> {
                        while (frames.addAndGet(block.frames()) <= allowed) {
                            amplifier.read(block);
                        }
                    })
                    .hasMessageContaining("far " + side);
            amplifier.open();
        }
        return amplifier;
    }

    @ParameterizedTest
    @CsvSource({"500, higher", "300, higher", "125, lower"})
    void aStreamThatMisstatesItsRateGivesTooLittleToSelectFrom(double trueHz, String side) throws Exception {
        LslAmplifier amplifier = refusedTwice(trueHz, side);

        outlet.feed = join(start(), samples(1000, RATE_HZ, 400));
        amplifier.open();
        assertThat(read(amplifier, 1)).startsWith(List.of(-373.0), List.of(373.0));
    }

    @Test
    void aSenderThatFellBehindIsTrustedAgainOnlyWhenItHasRestarted() throws Exception {
        LslAmplifier amplifier = refusedTwice(200, "lower");

        outlet.feed = join(start(), samples(1000, RATE_HZ, 400));
        amplifier.open();
        assertThatThrownBy(() -> read(amplifier, 1)).hasMessageContaining("no sample");
        assertThat(amplifier.advice()).get().asString().contains("restart the stream");

        outlet.offer(
                ScriptedOutlet.xml("cap", "u2", "float32", 3, THREE),
                join(
                        text(ScriptedOutlet.HEADER.replace("u1", "u2")),
                        testSamples("float32", ByteOrder.LITTLE_ENDIAN, 0),
                        samples(1000, RATE_HZ, 400)));
        amplifier.open();
        assertThat(read(amplifier, 400)).hasSize(400);
        assertThat(amplifier.advice()).isEmpty();
    }

    @Test
    void aStreamThatIsStampedOnArrivalLosesNothingWhileItsRateIsChecked() throws Exception {
        LslAmplifier amplifier = opened(join(IntStream.range(0, 50)
                .mapToObj(burst -> samples(1000 + burst * 30 / RATE_HZ, 1e5, 30))
                .toArray(byte[][]::new)));

        assertThat(read(amplifier, 1500)).hasSize(1500);
    }

    @Test
    void stampsThatStandStillConfirmNoRate() throws Exception {
        LslAmplifier amplifier = opened(samples(1000, Double.POSITIVE_INFINITY, 400));
        read(amplifier, 375);

        assertThatThrownBy(() -> {
                    for (int second = 0; second < 17; second++) {
                        skippedNs.addAndGet(1_000_000_000);
                        outlet.push(samples(1000, RATE_HZ, 1));
                        amplifier.read(new SampleBlock(1, 1));
                    }
                })
                .hasMessageContaining("rate cannot be checked");
    }

    @Test
    void countedStampsThatHaveFallenBehindAreNamedAsTheCause() throws Exception {
        double firstS = nowS() - 3;
        LslAmplifier amplifier = opened(samples(firstS, RATE_HZ, 400));
        read(amplifier, 400);

        assertThatThrownBy(() -> {
                    for (int chunk = 0; chunk < 4; chunk++) {
                        skippedNs.addAndGet(1_000_000_000);
                        outlet.push(samples(firstS + (400 + 7 * chunk) / RATE_HZ, RATE_HZ, 7));
                        read(amplifier, 7);
                    }
                })
                .hasMessageContainingAll("stamps count samples", "restart the stream");
    }

    @Test
    void explainsAStreamThatDoesNotSuit() {
        outlet.offer(
                ScriptedOutlet.xml("cap", "u1", "float32", 3, ScriptedOutlet.channels("Oz:uV", "O1:g", "Oz:uV")),
                start());

        assertThatThrownBy(amplifier("cap", 256, List.of(), "O1")::open)
                .hasMessageContaining("Set amplifier.rate to 250");
        assertThatThrownBy(amplifier("cap", RATE_HZ, List.of(), "POz")::open)
                .hasMessageContaining("no channel POz among Oz, O1, Oz");
        assertThatThrownBy(amplifier("cap", RATE_HZ, List.of(), "Oz")::open)
                .hasMessageContaining("several channels Oz");
        assertThatThrownBy(amplifier("cap", RATE_HZ, List.of(), "O1")::open).hasMessageContaining("amplifier.unit");
        assertThatThrownBy(amplifier("cap", RATE_HZ, List.of(4), "O1")::open).hasMessageContaining("only 3 channels");
        assertThatThrownBy(amplifier("hat", RATE_HZ, List.of(), "O1")::open)
                .hasMessageContaining("only 'cap' (EEG, 3 channels, 250 Hz");

        outlet.briefs = List.of(outlet.full, outlet.full.replace("u1", "u2"));
        assertThatThrownBy(amplifier("cap", RATE_HZ, List.of(), "O1")::open)
                .hasMessageContainingAll("2 LSL streams", "source-u1", "source-u2");
    }

    @Test
    void findsTheEegAmongSensorsThatShareItsNameAndSourceId() throws Exception {
        outlet.offer(ScriptedOutlet.xml("Muse", "u1", "float32", 3, THREE), join(start(), samples(nowS(), RATE_HZ, 1)));
        outlet.briefs = Stream.of("ACC", "EEG", "PPG")
                .map(type -> type.equals("EEG")
                        ? outlet.full
                        : outlet.full.replace(">EEG<", ">" + type + "<").replace("<uid>u1", "<uid>" + type))
                .toList();

        for (String stream : List.of("Muse", "source-u1")) {
            LslAmplifier amplifier = amplifier(stream, RATE_HZ, List.of(), "Oz");
            amplifier.open();
            assertThat(read(amplifier, 1)).hasSize(1);
        }
    }

    static Stream<Arguments> faults() {
        String sound = ScriptedOutlet.xml("cap", "u1", "float32", 3, "");
        return Stream.of(
                Arguments.of("not valid XML", "<info><name>cap", start()),
                Arguments.of("not valid XML", "<!DOCTYPE a [<!ENTITY b 'c'>]>" + sound, start()),
                Arguments.of("at most 2048", sound.replace(">3<", ">2000000000<"), start()),
                Arguments.of("no EEG", sound.replace("float32", "string"), start()),
                Arguments.of("over 1 MB", sound.replace("<desc>", "<desc>" + " ".repeat(1 << 20)), start()),
                Arguments.of("header of over", sound, text("LSL/110 200 OK\r\n" + "x".repeat(5000))),
                Arguments.of("answers 'HTTP", sound, text("HTTP/1.1 400 Bad Request\r\n\r\n")),
                Arguments.of("protocol '100'", sound, text(ScriptedOutlet.HEADER.replace(": 110", ": 100"))),
                Arguments.of("test samples", sound, join(text(ScriptedOutlet.HEADER), samples(0, 1, 2))),
                Arguments.of("samples do not fit", sound, join(start(), new byte[30])),
                Arguments.of("no time", sound, join(start(), samples(Double.NaN, 1, 1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void explainsAMalformedOrOversizedAnswer(String cause, String description, byte[] feed) {
        outlet.offer(description, feed);
        LslAmplifier amplifier = amplifier("cap", RATE_HZ, List.of(), "Oz");

        assertThatThrownBy(() -> {
                    amplifier.open();
                    read(amplifier, 1);
                })
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void listsStreamsAndIgnoresABrokenOne() throws Exception {
        outlet.offer(ScriptedOutlet.xml("cap", "u1", "float32", 3, THREE), start());
        outlet.briefs = List.of("<info", outlet.briefs.get(0), ScriptedOutlet.xml("keys", "u2", "string", 1, ""));

        assertThat(LslHost.of(outlet.host).streams())
                .containsExactly(
                        new LslStream("cap", "EEG", "source-u1", 250, 3, List.of("EEG Oz", "O1", "O2"), true),
                        new LslStream("keys", "EEG", "source-u2", 250, 1, List.of(), false));
    }

    /** Looking a host up sends nothing to it. */
    @ParameterizedTest
    @ValueSource(strings = {"255.255.255.255", "224.0.0.183", "ff02::1", "0.0.0.0"})
    void aGroupOfComputersIsNoHost(String address) {
        assertThatThrownBy(() -> LslHost.of(address)).hasMessageContaining("not one computer");
    }

    @Test
    void allocatesNothingWhileStreaming() throws Exception {
        LslAmplifier amplifier = opened(samples(1000, RATE_HZ, 10));
        SampleBlock block = new SampleBlock(1, 64);
        // The JVM itself allocates on this thread, once, when it first compiles a class's method. Whatever our code
        // allocated would show in every stretch of 50 reads.
        long[] allocated = new long[4];
        for (int round = 0; round < 50 * allocated.length; round++) {
            outlet.push(samples(1000 + 10 * (round + 1) / RATE_HZ, RATE_HZ, 10));
            long before = Allocation.of(Thread.currentThread());
            amplifier.read(block);
            allocated[round / 50] += Allocation.of(Thread.currentThread()) - before;
        }
        assertThat(allocated).contains(0);
    }

    @Test
    void receivesWhatOurOwnOutletServes() throws Exception {
        SignalFormat format = new SignalFormat(List.of("O1", "A<B"), RATE_HZ);
        double[][] values = {IntStream.range(0, 80).asDoubleStream().toArray(), new double[80]};
        SampleStream looped = new LoopedStream(new MemoryRecording("ramp", format, values, List.of()));
        try (LslOutlet served = new LslOutlet(outlet.host, "a&b", format, looped, 10, System::nanoTime)) {
            LslAmplifier amplifier = amplifier("a&b", RATE_HZ, List.of(), "O1");
            amplifier.open();

            assertThat(read(amplifier, 82).subList(78, 83))
                    .containsExactly(List.of(78.0), List.of(79.0), List.of(-1.0), List.of(0.0), List.of(1.0));
            assertThat(served.isStreaming()).isTrue();
            assertThat(LslHost.of(outlet.host).query().streams())
                    .as("liblsl refuses a stream that was created at 0")
                    .singleElement()
                    .matches(info -> Double.parseDouble(info.field("created_at")) > 0);
        }
    }
}
