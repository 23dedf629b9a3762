package org.occipi.tools.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.occipi.hal.synthetic.Gaze;
import org.occipi.tools.testing.Cli;

class TypedGazeTest {
    private final List<String> notes = new ArrayList<>();
    private final TypedGaze gaze = new TypedGaze(3, notes::add);

    @Test
    void thePersonRestsUntilToldAndLooksForAsLongAsTyped() {
        assertThat(gaze.targetAt(10)).isEqualTo(Gaze.NO_TARGET);
        gaze.follow(" 2  2,5\r");
        assertThat(gaze.targetAt(12)).isEqualTo(1);
        assertThat(gaze.targetAt(13)).isEqualTo(Gaze.NO_TARGET);
        gaze.follow("3");
        List.of("4", "-1", "lamp", "1 2 3").forEach(gaze::follow);
        assertThat(gaze.targetAt(1000)).isEqualTo(2);
        assertThat(notes).filteredOn(gaze.help()::equals).hasSize(4);
        gaze.follow("");
        assertThat(gaze.targetAt(1001)).isEqualTo(Gaze.NO_TARGET);
    }

    @Test
    void aRecordingCannotBeSteered() {
        assertThat(Cli.run("emulate", "lsl", "session.edf", "--steer").err()).contains("Give 'synthetic'");
    }
}
