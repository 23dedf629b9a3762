package org.occipi.hal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.testing.Needs;

class LoadedRecordingTest {
    @Test
    void loadsEverySampleAndFindsTheCues() {
        Recording recording = Recordings.open(Needs.shared("data/ssvep-exo/subject03/session1.edf"));
        LoadedRecording loaded = LoadedRecording.of(recording);

        assertThat(recording.format())
                .isEqualTo(new SignalFormat(List.of("Oz", "O1", "O2", "PO3", "POz", "PO7", "PO8", "PO4"), 256));
        assertThat(loaded.frames()).isEqualTo(230 * 256);
        assertThat(loaded.isUnbroken(0, loaded.frames())).isTrue();
        assertThat(recording.events()).hasSize(32).allMatch(event -> loaded.frameAt(event.timeS()) > 0);
    }

    @Test
    void timesRunOnThroughGapsAndFramesDoNot() {
        LoadedRecording loaded = LoadedRecording.of(Recordings.open(Needs.shared("formats/edf/edfPlusD.edf")));
        Gap first = loaded.gaps().get(0);

        assertThat(first).isEqualTo(new Gap(200, 200));
        assertThat(loaded.frameAt(0.995)).isEqualTo(199);
        assertThat(loaded.frameAt(1.5)).isEqualTo(-1);
        assertThat(loaded.frameAt(2)).isEqualTo(200);
        assertThat(loaded.isUnbroken(0, 200)).isTrue();
        assertThat(loaded.isUnbroken(0, 201)).isFalse();
    }
}
