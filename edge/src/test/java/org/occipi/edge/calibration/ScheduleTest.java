package org.occipi.edge.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.occipi.edge.calibration.internal.TunedLights;
import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.SignalState;
import org.occipi.edge.decode.Step;
import org.occipi.edge.p300.P300Config;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.quality.Mains;
import org.occipi.edge.service.Stimulus;
import org.occipi.hal.recording.Event;

class ScheduleTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
    void everyTargetAndRestComeEquallyOftenInUnderTwoMinutesAndNeverTwiceInARow(int targets) {
        Set<List<Integer>> orders = new HashSet<>();
        for (int seed = 0; seed < 50; seed++) {
            Schedule schedule = Schedule.plan(targets, true, new Random(seed));
            List<Integer> order = schedule.targets();
            orders.add(order);

            assertThat(schedule.durationS()).isLessThan(118);
            assertThat(schedule.trialS()).isGreaterThan(6);
            for (int target = Decision.NONE; target < targets; target++) {
                assertThat(Collections.frequency(order, target))
                        .isEqualTo(order.size() / (targets + 1))
                        .isGreaterThan(1);
            }
            assertThat(IntStream.range(1, order.size()))
                    .noneMatch(i -> order.get(i).equals(order.get(i - 1)));
        }
        assertThat(orders).hasSizeGreaterThan(40);
    }

    @Test
    void eachCueReachesTheLightsTheBuzzerAndTheRecording() {
        List<String> signs = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        Cues cues = new Cues(
                Round.ofEveryLight(
                        TunedLights.of(null, List.of(13.0, 8.57)), new Schedule(List.of(1, Decision.NONE), 7)),
                Calibrator.ssvep(DecoderConfig.DEFAULT, List.of()),
                noting(signs),
                hertz -> {},
                events::add);
        for (double timeS = 100; !cues.isOver(); timeS += 0.25) {
            cues.advance(timeS);
        }
        cues.end();

        assertThat(signs).containsExactly("light 1", "beep 1", "dark", "beep 2", "dark", "beep 3");
        assertThat(events).containsExactly(new Event(104, 7, "8.57"), new Event(111, 7, "rest"));
    }

    @Test
    void aFlashCountsAsAttendedOnlyOnceTheGazeHasArrived() {
        List<Event> events = new ArrayList<>();
        Cues cues = new Cues(
                Round.ofEveryLight(TunedLights.of(null, List.of(1.0, 2.0)), new Schedule(List.of(1), 7)),
                Calibrator.p300(P300Config.DEFAULT, Mains.AUTO),
                noting(new ArrayList<>()),
                hertz -> {},
                events::add);
        Step step = new Step(2, 1);
        for (int second = 0; second < 8; second++) {
            cues.advance(second);
            step.set(second, SignalState.GOOD, 0);
            step.decision().setFlash(second < 5 ? 0 : second < 7 ? 0b10 : 0b01, 0.25);
            cues.noteFlash(step);
        }

        assertThat(events)
                .endsWith(
                        new Event(5.25, 0, "flash/led1"),
                        new Event(6.25, 0, "target/led1"),
                        new Event(7.25, 0, "nontarget/led0"));
    }

    private static Stimulus noting(List<String> signs) {
        return new Stimulus() {
            @Override
            public void setEnabled(boolean on) {
                signs.add("switched");
            }

            @Override
            public boolean isEnabled() {
                return true;
            }

            @Override
            public void highlight(int target, long durationNs) {
                signs.add("light " + target);
            }

            @Override
            public void pause(long durationNs) {
                signs.add("dark");
            }

            @Override
            public void beep(int times) {
                signs.add("beep " + times);
            }
        };
    }
}
