package org.occipi.edge.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Step;
import org.occipi.edge.service.Service;

class StepQueueTest {
    private final StepQueue queue = new StepQueue(3, 2);
    private final Step step = new Step(3, 2);
    private final List<String> seen = new ArrayList<>();
    private final Service listener = new Service() {
        @Override
        public void onStep(Step delivered, long arrivedNs, long nowNs) {
            seen.add("target " + delivered.decision().selected() + " at " + arrivedNs);
        }

        @Override
        public void onEeg(boolean flowing, long nowNs) {
            seen.add(flowing ? "flowing" : "lost");
        }
    };

    private void offer(int target, long arrivedNs) {
        step.decision().set(target, target);
        queue.offer(step, arrivedNs);
    }

    @Test
    void stepsAndLossesArriveInTheirOrder() {
        queue.setFlowing(true);
        offer(1, 10);
        queue.setFlowing(false);
        queue.setFlowing(false);
        queue.setFlowing(true);
        offer(2, 20);
        queue.drainTo(listener, () -> 0);
        assertThat(seen).containsExactly("flowing", "target 1 at 10", "lost", "flowing", "target 2 at 20");
    }

    @Test
    void aFullQueueDropsStepsButNeverTheLoss() {
        queue.setFlowing(true);
        IntStream.range(0, 1000).forEach(i -> offer(0, i));
        queue.setFlowing(false);
        queue.drainTo(listener, () -> 0);
        assertThat(seen).last().isEqualTo("lost");
        assertThat(seen.size() - 2 + queue.droppedSteps()).isEqualTo(1000);
    }
}
