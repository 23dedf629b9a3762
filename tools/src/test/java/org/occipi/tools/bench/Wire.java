package org.occipi.tools.bench;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLongArray;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.PseudoTerminal;
import org.occipi.hal.recording.SampleStream;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;

/** A synthetic person's Cyton on a pseudo-terminal, which notes when each sample set off. */
final class Wire implements AutoCloseable {
    static final double RATE_HZ = 250;
    static final double LOOK_S = 3;

    private static final int MAX_FRAMES = 500_000;

    private final AtomicLongArray sentNs = new AtomicLongArray(MAX_FRAMES);
    private final CytonEmulator cyton;
    private final PseudoTerminal terminal;

    Wire(Path link, double speed) throws DeviceException {
        SignalFormat format = new SignalFormat(SyntheticPerson.OCCIPITAL, RATE_HZ);
        SampleStream samples = SyntheticPerson.of(format, Workload.FREQUENCIES_HZ.subList(0, 3), 1)
                .samples(
                        GazeScript.trials(3, LOOK_S, 0),
                        Workload.disturbances(),
                        (frame, timeS) -> sentNs.set(frame(timeS), System.nanoTime()));
        cyton = new CytonEmulator(Cyton.Board.ALONE, format, samples);
        cyton.setSpeed(speed);
        terminal = PseudoTerminal.start(cyton, link, System::nanoTime);
    }

    Path port() {
        return terminal.port();
    }

    /** When the sample at this time of the signal was handed to the emulator, just before its packet left. */
    long sentNs(double timeS) {
        return sentNs.get(frame(timeS));
    }

    void awaitPlayed(double seconds) {
        while (cyton.playedS() < seconds) {
            double nextS = Math.min(seconds, cyton.playedS() + 10);
            Await.until("the emulator has played " + nextS + " s", () -> cyton.playedS() >= nextS);
        }
    }

    @Override
    public void close() {
        terminal.close();
    }

    private static int frame(double timeS) {
        return (int) Math.round(timeS * RATE_HZ);
    }
}
