package org.occipi.edge.calibration.internal.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import org.occipi.edge.calibration.internal.recording.EdfSegment;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.recording.Event;

/** A process that records and adopts models without pause, and prints the number of each model that it has saved. */
final class Saver {
    static final SignalFormat FORMAT = new SignalFormat(List.of("Oz", "O1"), 250);

    private Saver() {}

    public static void main(String[] args) {
        StubDecoding live = new StubDecoding();
        ProfileStore profiles = live.open(Path.of(args[0]));
        SampleBlock second = new SampleBlock(2, 250);
        for (int frame = 0; !second.isFull(); frame++) {
            second.add(new double[] {frame, -frame});
        }
        try (EdfSegment segment = new EdfSegment(profiles.recordings().next(), FORMAT, Instant.now())) {
            // Ends by itself if the test has gone and nobody reads any more.
            for (int seconds = 1; !System.out.checkError(); seconds++) {
                segment.write(second, seconds);
                segment.annotateFrom(new ArrayDeque<>(List.of(new Event(seconds, 0, "rest"))));
                profiles.adopt(StubDecoding.numbered(live.number() + 1), List.of());
                System.out.println(live.number());
            }
        } catch (IOException e) {
            System.out.println(FileProblems.explain(e));
        }
    }
}
