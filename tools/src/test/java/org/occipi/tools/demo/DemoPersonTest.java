package org.occipi.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.occipi.hal.BadInputException;
import org.occipi.hal.synthetic.Gaze;

class DemoPersonTest {
    private static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);

    private final List<String> said = new ArrayList<>();
    private final Script script = new ScenarioScript(Scenario.SSVEP, said::add);
    private long nowNs;
    private final DemoPerson person = new DemoPerson(script, HERTZ, () -> nowNs, said::add);

    @Test
    void theyTryAgainUntilTheLampAnswersAndOnlyThenTurnToTheArm() {
        assertThat(IntStream.range(0, 25).map(person::targetAt)).doesNotContain(1);
        assertThat(said).anyMatch(line -> line.contains("tries again"));
        script.observe("lamp: on");
        assertThat(IntStream.range(25, 40).map(person::targetAt)).contains(1).doesNotContain(0);
    }

    @Test
    void steeringPausesTheScriptAndALookThatIsNotRenewedEnds() {
        assertThat(person.targetAt(4)).isZero();
        steer(Map.of("light", 2));
        assertThat(person.targetAt(5)).isEqualTo(1);
        nowNs += 2_000_000_000L;
        assertThat(IntStream.range(6, 100).map(person::targetAt)).containsOnly(Gaze.NO_TARGET);
        for (Object light : List.of(-1, 4, 1.5, "1")) {
            assertThatThrownBy(() -> steer(Map.of("light", light))).isInstanceOf(BadInputException.class);
        }

        steer(Map.of("scripted", true));
        assertThat(person.targetAt(100)).as("where it was").isZero();
    }

    @Test
    void inAnotherRoomTheyTryEachLightConfirmWhatIsAskedAndLetAPauseGo() {
        Explorer explorer = new Explorer();
        Map<String, Object> lamp = Map.of("does", "lamp on");
        Map<String, Object> idle = Map.of("lights", List.of(lamp, Map.of("does", "pause 30 min")));
        Map<String, Object> confirming = Map.of("does", "confirm", "next", true);
        List<Map<String, Object>> guides = List.of(
                idle,
                Map.of("lights", List.of(lamp, confirming)),
                idle,
                Map.of(
                        "lights",
                        List.of(confirming, lamp),
                        "message",
                        Map.of("text", "pause 30 min? You cannot call meanwhile.")));
        List<Integer> looks = new ArrayList<>();
        double timeS = 0;
        for (Map<String, Object> guide : guides) {
            for (int second = 0; second < 4; second++) {
                explorer.at(timeS++);
                explorer.read(guide);
            }
            looks.add(explorer.at(timeS).target());
        }
        assertThat(looks).containsExactly(0, 1, 1, Gaze.NO_TARGET);
    }

    private void steer(Map<String, Object> request) {
        person.routes().get("POST /api/gaze").apply(request);
    }
}
