package org.occipi.hal.amplifier;

import java.util.List;
import java.util.stream.IntStream;

/** Which of the amplifier's inputs, counted from 1 as on its case, each electrode is plugged into. */
public record Wiring(List<String> electrodes, List<Integer> inputs) {
    public Wiring {
        electrodes = List.copyOf(electrodes);
        inputs = List.copyOf(inputs);
        if (electrodes.size() != inputs.size()) {
            throw new IllegalArgumentException(inputs.size() + " inputs for " + electrodes.size() + " electrodes");
        }
    }

    /** The first electrode on input 1, the second on input 2, and so on. */
    public static Wiring inOrder(List<String> electrodes) {
        return new Wiring(
                electrodes, IntStream.rangeClosed(1, electrodes.size()).boxed().toList());
    }

    /** Each electrode's position in a frame of this many inputs. */
    int[] slots(int inputCount) {
        if (inputs.stream().anyMatch(input -> input < 1 || input > inputCount)) {
            throw new IllegalArgumentException("inputs " + inputs + " on an amplifier with " + inputCount);
        }
        return inputs.stream().mapToInt(input -> input - 1).toArray();
    }
}
