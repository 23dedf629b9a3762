package org.occipi.tools.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.occipi.tools.faults.Household.BOX;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.testing.Await;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.faults.SelectionLog.Selection;

/**
 * A real recording through the Cyton emulator, a starved daemon and Mosquitto, in real time. The daemon is frozen, then
 * throttled, then left in peace.
 */
class StarvedSessionTest {
    private static final int REST_TRIALS_S = 62;
    private static final List<Integer> TARGETS_HZ = List.of(13, 17, 21);

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @Test
    void nothingStaleIsDone() throws Exception {
        Needs.program("socat");
        Recording recording = Recordings.open(Needs.shared("data/ssvep-exo/subject03/session2.edf"));
        String control =
                "control: {confirm: false, targets: {13: {switch: lamp}, 17: {switch: lamp}, 21: {switch: lamp}}}";
        try (Household home = new Household(folder, recording.format(), afterTheRestTrials(recording), control)) {
            home.start();
            home.awaitDecodingAndDisarmed();
            freezeUntilASelectionIsStale(home);
            throttleUntilTheBoxSaysSo(home);
            int before = home.lampCommandsNs.size();
            Await.until("the lamp is switched again", () -> home.lampCommandsNs.size() > before);

            long oldestMs = home.oldestLampCommandMs(TARGETS_HZ);
            List<Selection> selections = home.daemon.selections.all();
            assertThat(home.carer.payloads(BOX + "selection")).hasSizeLessThanOrEqualTo((int)
                    selections.stream().filter(Selection::fresh).count());
            System.out.println(selections.size() + " selections, " + stale(home) + " of them ignored as stale; "
                    + home.lampCommandsNs.size() + " commands, from EEG at most " + oldestMs + " ms old");
        }
    }

    private void freezeUntilASelectionIsStale(Household home) throws Exception {
        long before = stale(home);
        while (stale(home) == before) {
            assertThat(home.amplifier.isFinished()).isFalse();
            home.pauseDaemon(1200 + random.nextInt(600));
            Household.pause(200);
        }
        Await.until(
                "health counts it", () -> home.latestHealth().contains("\"stale_selections\":" + stale(home) + ","));
    }

    private static void throttleUntilTheBoxSaysSo(Household home) throws Exception {
        home.daemon.throttle(1.5);
        home.awaitHealth("\"state\":\"behind\"", "cannot keep up");
        home.daemon.throttle(0);
    }

    private static long stale(Household home) {
        return home.daemon.selections.all().stream()
                .filter(selection -> !selection.fresh())
                .count();
    }

    static SampleStream afterTheRestTrials(Recording recording) {
        SampleStream samples = recording.samples();
        SampleBlock second = new SampleBlock(
                recording.format().channelCount(), (int) recording.format().rateHz());
        for (int s = 0; s < REST_TRIALS_S; s++) {
            assertThat(samples.read(second)).isTrue();
        }
        return samples;
    }
}
