package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.occipi.edge.calibration.Assessment.Quality;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.p300.SyntheticP300;
import org.occipi.edge.quality.Mains;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.LoadedRecording;
import org.occipi.hal.recording.MemoryRecording;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.synthetic.Gaze;

class FlashCalibratorTest {
    private static final SignalFormat FORMAT = new SignalFormat(SyntheticP300.ELECTRODES, 125);

    private final Calibrator calibrator = Calibrator.p300(P300Config.DEFAULT, Mains.AUTO);

    private static Recording sitting(Gaze attention) {
        return SyntheticP300.recording(FORMAT, P300Config.DEFAULT, 3, attention, 90, 1);
    }

    @Test
    void someoneWhoAttendsGetsAModelAndSomeoneWhoDoesNotIsToldSo() {
        Recording attentive = sitting(timeS -> (int) (timeS / 6) % 3);
        Assessment first = calibrator.assess(attentive, null, null);
        assertThat(Outcome.of(first).kind()).isEqualTo(Outcome.Kind.ADOPTED);

        Recording absent = new MemoryRecording(
                "absent",
                FORMAT,
                LoadedRecording.of(sitting(timeS -> Gaze.NO_TARGET)).microvolts(),
                attentive.events());
        Assessment second = calibrator.assess(absent, first.model(), null);
        assertThat(second.quality()).isEqualTo(Quality.POOR);
        assertThat(second.findings()).contains("too weak", "the one before");
    }
}
