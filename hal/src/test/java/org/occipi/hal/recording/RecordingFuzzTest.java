package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SampleBlock;

/**
 * Whatever happens to a file, it is either refused with a message or read in full. For a long run, give
 * {@code -Doccipi.fuzz.rounds=200}, which tries each case with that many different shifts.
 */
class RecordingFuzzTest {
    private static final int ROUNDS = Integer.getInteger("occipi.fuzz.rounds", 1);
    private static final List<String> TOKENS = List.of(
            "\0",
            "\n",
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "-",
            "-1",
            "0",
            "99999999",
            "1e308",
            "1e-300",
            "NaN",
            "%",
            "#",
            "\u0014",
            "\u0015",
            "\u00FF\u00FF\u00FF\u007F",
            "\u00FF".repeat(8),
            "<a>",
            "=");

    private record Edit(int kind, int place, String token) {}

    /** The file to damage, and the one to open. */
    private record Seed(String name, String opened, byte[] bytes) {}

    private static final List<Seed> SEEDS = new ArrayList<>();
    private static Path folder;

    @BeforeContainer
    static void writeSeeds() throws IOException {
        folder = Files.createTempDirectory("occipi-fuzz");
        for (byte[] bytes : List.of(
                Samples.edf(folder),
                Samples.gdf("1.25", 1),
                Samples.gdf("2.51", 3),
                Samples.xdf().bytes())) {
            SEEDS.add(new Seed("binary", "binary", bytes));
        }
        for (String text : List.of(
                Samples.csv(),
                Samples.brainFlow(),
                Samples.gui3(),
                Samples.gui6(),
                "%STOP AT\n000003E8\n" + Samples.sdRows(0, 20, 16))) {
            addText("text", "text", text.lines().limit(20).collect(Collectors.joining("\n")));
        }
        addText(
                "rec.vhdr",
                "rec.vhdr",
                Samples.brainVisionHeader(
                        "DataFormat=BINARY DataOrientation=VECTORIZED DataPoints=4", "[Binary Infos]\nDataOffset=0"));
        addText(
                "rec.vhdr",
                "rec.vhdr",
                Samples.brainVisionHeader("DataFormat=ASCII DataOrientation=VECTORIZED", "[ASCII Infos]\nSkipLines=0"));
        addText("rec.eeg", "rec.vhdr", "1 2 3 4\n5 6 7 8\n");
        addText(
                "rec.vmrk",
                "rec.vmrk",
                Samples.brainVisionMarkers(
                        "New Segment,,1,1,0,20260101120000000000",
                        "New Segment,,3,1,0,20260101120011000000",
                        "Stimulus,S  1,2,2,0"));
    }

    private static void addText(String name, String opened, String text) throws IOException {
        SEEDS.add(new Seed(name, opened, Files.readAllBytes(Files.writeString(folder.resolve(name), text))));
    }

    @AfterContainer
    static void deleteSeeds() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Provide
    Arbitrary<Seed> seeds() {
        return Arbitraries.of(SEEDS);
    }

    @Provide
    Arbitrary<List<Edit>> edits() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 5),
                        Arbitraries.integers().greaterOrEqual(0),
                        Arbitraries.of(TOKENS))
                .as(Edit::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static byte[] apply(Edit edit, byte[] bytes, int round) {
        SplittableRandom random = new SplittableRandom(edit.place * 1009L + round);
        // Headers decide the most, so half of the edits fall near the start.
        int at = random.nextInt(1 + (random.nextBoolean() ? bytes.length : Math.min(bytes.length, 1024)));
        byte[] token = edit.kind == 0
                ? new byte[] {(byte) random.nextInt()}
                : edit.token.getBytes(StandardCharsets.ISO_8859_1);
        int removed =
                switch (edit.kind) {
                    case 3 -> 0;
                    case 4 -> random.nextInt(40);
                    case 5 -> bytes.length;
                    default -> token.length;
                };
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        edited.write(bytes, 0, at);
        edited.writeBytes(token);
        edited.writeBytes(Arrays.copyOfRange(bytes, Math.min(bytes.length, at + removed), bytes.length));
        return edited.toByteArray();
    }

    @Property(tries = 500, seed = "7")
    void isRefusedOrReadInFull(@ForAll("seeds") Seed seed, @ForAll("edits") List<Edit> edits, @ForAll boolean salvage)
            throws IOException {
        Path file = folder.resolve(seed.name);
        byte[] before = Files.exists(file) ? Files.readAllBytes(file) : seed.bytes;
        try {
            for (int round = 0; round < ROUNDS; round++) {
                byte[] bytes = seed.bytes;
                for (Edit edit : edits) {
                    bytes = apply(edit, bytes, round);
                }
                Files.write(file, bytes);
                check(
                        folder.resolve(seed.opened),
                        salvage ? ReadOptions.DEFAULTS.allowingTruncated() : ReadOptions.DEFAULTS);
            }
        } finally {
            Files.write(file, before);
        }
    }

    private static void check(Path file, ReadOptions options) {
        FileRecording recording;
        try {
            recording = Recordings.open(file, options);
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage())
                    .startsWith(file.toString())
                    .endsWith(".")
                    .doesNotContain("\n");
            return;
        }
        SampleBlock block = new SampleBlock(recording.format().channelCount(), 64);
        long frames = 0;
        long lost = 0;
        try (SampleStream samples = recording.samples()) {
            while (samples.read(block)) {
                frames += block.frames();
                lost += block.lostFrames();
            }
        }
        assertThat(frames).isPositive().isEqualTo(recording.frames());
        assertThat(lost)
                .isEqualTo(recording.gaps().stream().mapToLong(Gap::lostFrames).sum());
        assertThat(recording.events())
                .allMatch(event -> Double.isFinite(event.timeS()) && event.durationS() >= 0)
                .isSortedAccordingTo(Comparator.comparingDouble(Event::timeS));
    }
}
