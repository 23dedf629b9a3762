package org.occipi.tools.cohort;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.occipi.edge.quality.FrontEnd;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.Event;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.SampleStream;

/** Views of a recording with some of its channels. */
public final class Electrodes {
    /** The 10-5 system's rows over the visual cortex, from the most useful on. */
    private static final List<Pattern> ROWS = Stream.of("O|PO", "POO|OI|I", "PPO|P")
            .map(row -> Pattern.compile("(" + row + ")(z|\\d{1,2}h?)", Pattern.CASE_INSENSITIVE))
            .toList();

    private Electrodes() {}

    /** The recording itself, or the rearmost electrodes of a cap that has more than can be decoded. */
    public static Recording decodable(Recording recording, Consumer<String> notes) {
        List<String> all = recording.format().channels();
        List<String> rear = ROWS.stream()
                .flatMap(row -> all.stream().filter(row.asMatchPredicate()))
                .limit(FrontEnd.MAX_CHANNELS)
                .toList();
        Recording picked = recording;
        if (all.size() > FrontEnd.MAX_CHANNELS && !rear.isEmpty()) {
            notes.accept(recording.name() + " has " + all.size() + " channels; using " + String.join(", ", rear)
                    + ". --channels picks others.");
            picked = view(recording, rear);
        }
        try {
            FrontEnd.check(picked.format());
        } catch (BadInputException e) {
            throw new BadInputException(recording.name() + ": " + e.getMessage());
        }
        return picked;
    }

    public static boolean hasAll(Recording recording, List<String> names) {
        return names.stream().allMatch(name -> recording.format().indexOf(name) >= 0);
    }

    /** These electrodes, which the recording must have, in this order. */
    public static Recording view(Recording recording, List<String> names) {
        return names.equals(recording.format().channels()) ? recording : new View(recording, names);
    }

    private record View(Recording whole, List<String> names) implements Recording {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public SignalFormat format() {
            return new SignalFormat(names, whole.format().rateHz());
        }

        @Override
        public long frames() {
            return whole.frames();
        }

        @Override
        public List<Event> events() {
            return whole.events();
        }

        @Override
        public SampleStream samples() {
            return new Picking(
                    whole, names.stream().mapToInt(whole.format()::indexOf).toArray());
        }
    }

    private static final class Picking implements SampleStream {
        private final SampleStream samples;
        private final int[] picked;
        private final double[] frame;
        private final SampleBlock wide;
        private int next;

        Picking(Recording whole, int[] picked) {
            this.samples = whole.samples();
            this.picked = picked;
            frame = new double[picked.length];
            wide = new SampleBlock(whole.format().channelCount(), 256);
        }

        @Override
        public boolean read(SampleBlock block) {
            block.clear();
            if (next >= wide.frames()) {
                if (!samples.read(wide)) {
                    return false;
                }
                next = 0;
                block.addGap(wide.lostFrames());
            }
            for (; next < wide.frames() && !block.isFull(); next++) {
                for (int channel = 0; channel < picked.length; channel++) {
                    frame[channel] = wide.microvolts(next, picked[channel]);
                }
                block.add(frame);
            }
            return true;
        }

        @Override
        public void close() {
            samples.close();
        }
    }
}
