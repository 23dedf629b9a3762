package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.testing.Needs;

/** Small files that each have one trait of a real file or a public bug report. */
class ReportedFilesTest {
    private static Path file(String name) {
        return Needs.shared("formats/reported/" + name);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            vamp.ahdr                  | 3  | 250 | 4998 | 12.5   | New Segment/ at 0, Stimulus/S  1 at 1
            vamp-odd.eeg               | 3  | 250 | 5000 | 12.5   | New Segment/ at 0, Stimulus/S  1 at 1
            contact-quality-as-eeg.edf | 14 | 128 | 512  |        |
            emotivpro-marker-value.csv | 14 | 128 | 384  | 4112.5 | 13 at 1, 17 at 2
            emotiv-labels-cell.csv     | 14 | 128 | 384  | 4112.5 | 13 at 1
            sub-01_task-ssvep_eeg.edf  | 3  | 250 | 5000 | 12.5   | 13 at 1, 17 at 9
            version-is-date.edf        | 3  | 250 | 1000 | 12.5   |
            rate-line-dots.csv         | 3  | 250 | 500  | 12.5   |
            """)
    void readsAsItIs(
            String name, int channels, double rateHz, int frames, @Nullable Double first, @Nullable String events) {
        Read read = Read.of(file(name));

        assertThat(read.format().channelCount()).isEqualTo(channels);
        assertThat(read.format().rateHz()).isEqualTo(rateHz);
        assertThat(read.frames()).isEqualTo(frames);
        assertThat(read.gaps()).isEmpty();
        if (first != null) {
            assertThat(read.microvolts().get(0).get(0)).isCloseTo(first, within(0.06));
        }
        if (events != null) {
            assertThat(String.join(", ", read.timedLabels())).isEqualTo(events);
        }
    }

    @Test
    void theExtraValueOfAVampIsDropped() {
        assertThat(Read.of(file("vamp.ahdr")).microvolts().stream()
                        .map(channel -> channel.get(1).floatValue()))
                .containsExactly(-2.5f, -0.3f, -3.0f);
    }

    @Test
    void joinedCodesAreSeparateEvents() {
        assertThat(Read.of(file("openvibe2.csv"), Read.events("ssvep-exo")).timedLabels())
                .containsExactly("13 at 1", "21 at 3", "13 at 5", "code 32779 at 5.002");
    }

    @Test
    void aUnicornKeepsItsTriggersAndItsGaps() {
        ReadOptions rate = ReadOptions.DEFAULTS.withRate(250);

        assertThat(Read.of(file("headerless-trigger.csv"), rate.withChannels(List.of("1,2,3,4,5,6,7,8".split(","))))
                        .timedLabels())
                .containsExactly("1 at 1", "2 at 3");
        assertThat(Read.of(file("unicorn-header.csv"), rate).gaps()).containsExactly(new Gap(500, 50));
    }

    @Test
    void aStrayByteLeavesTheLabelsIntact() {
        assertThat(Read.of(file("stray-byte.csv")).labels())
                .contains("Boë Fämä-Boçbölü")
                .noneMatch(label -> label.contains("Ã"));
    }

    @Test
    void anImpossibleAmplitudeIsNoted() {
        assertThat(Recordings.open(file("uv-labelled-v.edf")).notes())
                .singleElement()
                .asString()
                .contains("too large", "--unit");
        assertThat(Recordings.open(file("uv-labelled-v.edf"), ReadOptions.DEFAULTS.withUnit("uV"))
                        .notes())
                .isEmpty();
    }

    @Test
    void packetsThatOnlyArrivalTimesShowToBeLostAreWarnedOf() {
        for (ReadOptions options : List.of(ReadOptions.DEFAULTS, ReadOptions.DEFAULTS.withRate(250))) {
            assertThat(Recordings.open(file("dropped-packets.csv"), options).notes())
                    .singleElement()
                    .asString()
                    .contains("226 samples a second", "250 Hz", "10 % of the samples are missing");
        }
    }

    @Test
    void refusalsNameTheCause() {
        Read.assertRefused(file("plain-matrix.mat"))
                .hasMessageContainingAll("loadmat", "CSV", "--rate")
                .hasMessageNotContaining("read_raw_eeglab");
        Read.assertRefused(file("markers-only.csv")).hasMessageContaining("only markers");
        Read.assertRefused(file("sub-01_task-ssvep_events.tsv")).hasMessageContaining("only markers");
        Read.assertRefused(file("small_raw.fif")).hasMessageContainingAll("FIF", "MNE", "EDF");
    }
}
