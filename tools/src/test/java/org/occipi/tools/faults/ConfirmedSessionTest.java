package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.tools.faults.Household.BOX;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.edge.testing.Subscriber;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;

/**
 * A real recording, uncut and without calibration, through the Cyton emulator, the daemon and Mosquitto to the lamp and
 * the arm, in real time. Its trials begin with 21, 17, 13, 21 and 13 Hz: two looks for the lamp and three for the arm.
 */
class ConfirmedSessionTest {
    private static final String CONTROL =
            "control: {two_looks: true, targets: {21: {switch: lamp}, 13: {exoskeleton: raise}}}";

    @Test
    void twoLooksSwitchTheLampAndThreeMoveTheArmUntilTheGazeLeaves(@TempDir Path folder) throws Exception {
        Needs.program("socat");
        Recording recording = Recordings.open(Needs.shared("data/ssvep-exo/subject03/session2.edf"));
        try (Household home =
                new Household(folder, recording.format(), StarvedSessionTest.afterTheRestTrials(recording), CONTROL)) {
            home.start();
            try (Subscriber heard = new Subscriber(home.broker.url(), BOX + "say", BOX + "action")) {
                Await.until("the lamp is on", home.lamp::isOn);
                assertThat(home.lastMotionCommand()).isEmpty();
                // The carer arms again if a busy machine has made the box disarm.
                Await.until("the arm moves", () -> {
                    if (home.latestHealth().contains("\"armed\":false")) {
                        home.carer.publish(BOX + "armed/set", "ON");
                    }
                    return home.isArmMoving();
                });
                Await.until("the arm stops", () -> !home.isArmMoving());
                heard.awaitLatest(BOX + "action", "stopped");

                assertThat(heard.payloads(BOX + "say"))
                        .containsSubsequence("lamp on?", "lamp on", "raise?", "raise: look back to move", "raise");
                assertThat(heard.objects(BOX + "action"))
                        .map(action -> action.get("action") + " " + action.get("outcome"))
                        .containsSubsequence(
                                List.of("lamp on sent", "lamp on confirmed", "raise started", "raise stopped"));
                assertThat(home.wrongLampCommands).hasValue(0);
            } catch (AssertionError e) {
                throw new AssertionError(String.join("\n", home.daemon.log()), e);
            }
        }
    }
}
