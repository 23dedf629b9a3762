package org.occipi.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.occipi.hal.DeviceException;

/** The processor time and memory of the daemon, as the launcher starts it, and of another build at the same moment. */
final class DaemonFigures {
    private static final double SETTLED_S = 30;

    /** By now the JIT compiler has little left to do, as in a daemon that runs for days. */
    private static final double WARM_S = 240;

    private static final double WINDOW_S = 30;
    private static final double PAGE_SETTLED_S = 15;
    private static final double NOTABLE_PERCENT = 0.01;

    private DaemonFigures() {}

    /** This build runs a whole room. The other only selects, since it may not know the room's keys. */
    static void footprint(Path folder, Optional<Path> otherLauncher) throws IOException, DeviceException {
        List<Box> boxes = new ArrayList<>();
        try {
            boxes.add(new Box(Files.createDirectory(folder.resolve("this")), Figures.launcher(), true));
            if (otherLauncher.isPresent()) {
                boxes.add(new Box(Files.createDirectory(folder.resolve("other")), otherLauncher.get(), false));
            }
            Box ours = boxes.get(0);
            ours.rig.subscriber.awaitLatest("box/health", "\"decoding\"");
            double readyS = (System.nanoTime() - ours.startNs) / 1e9;
            measure(boxes, SETTLED_S, "");
            measure(boxes, WARM_S, ", once warm");
            boxes.forEach(box -> box.rig.openPage());
            measure(boxes, WARM_S + WINDOW_S + PAGE_SETTLED_S, ", with the page open");
            Map<String, Object> health = ours.rig.health();
            double missed = Figures.number(health, "missed_deadlines") + Figures.number(health, "dropped_steps");
            double lost = Figures.number(health, "lost_samples");
            Figures.row(
                    "cold start", "%.0f steps missed, %.0f samples lost; decoding after %.0f s", missed, lost, readyS);
            Figures.row(
                    "load average",
                    "%s",
                    Files.readString(Path.of("/proc/loadavg")).split(" ")[0]);
        } finally {
            boxes.forEach(Box::close);
        }
    }

    private static void measure(List<Box> boxes, double fromS, String when) throws IOException {
        List<Reading> before = read(boxes, fromS);
        List<Reading> after = read(boxes, fromS + WINDOW_S);
        for (int i = 0; i < boxes.size(); i++) {
            String whose = (i == 0 ? "" : " of the other build") + when;
            Figures.row("peak resident memory" + whose, "%.1f MB", after.get(i).peakMb());
            Figures.row("CPU" + whose, "%.2f %% of a core", after.get(i).percentSince(before.get(i)));
            Figures.row("threads" + whose, "%s", after.get(i).threadsSince(before.get(i)));
        }
        if (boxes.size() > 1) {
            Figures.row(
                    "share of the other build's CPU" + when,
                    "%.0f %%",
                    100
                            * after.get(0).percentSince(before.get(0))
                            / after.get(1).percentSince(before.get(1)));
        }
    }

    private static List<Reading> read(List<Box> boxes, double atS) throws IOException {
        boxes.forEach(box -> box.rig.wire.awaitPlayed(atS));
        List<Reading> readings = new ArrayList<>();
        for (Box box : boxes) {
            Child daemon = box.daemon;
            readings.add(new Reading(System.nanoTime(), daemon.cpuNs(), daemon.threads(), daemon.peakResidentMb()));
        }
        return readings;
    }

    private record Reading(long timeNs, long cpuNs, Map<String, Child.Use> threads, double peakMb) {
        double percentSince(Reading before) {
            return 100.0 * (cpuNs - before.cpuNs) / (timeNs - before.timeNs);
        }

        String threadsSince(Reading before) {
            double elapsedNs = timeNs - before.timeNs;
            StringJoiner text = new StringJoiner("; ");
            threads.forEach((name, use) -> {
                Child.Use earlier = before.threads.getOrDefault(name, Child.Use.NONE);
                double percent = 100 * (use.cpuNs() - earlier.cpuNs()) / elapsedNs;
                if (percent >= NOTABLE_PERCENT) {
                    double runsPerS = 1e9 * (use.runs() - earlier.runs()) / elapsedNs;
                    text.add(
                            String.format(Locale.ROOT, "%s %.2f %%, run %.0f times a second", name, percent, runsPerS));
                }
            });
            return text.toString();
        }
    }

    private static final class Box implements AutoCloseable {
        final Rig rig;
        final Child daemon;
        final long startNs;

        Box(Path folder, Path launcher, boolean room) throws IOException, DeviceException {
            rig = new Rig(folder, 1);
            try {
                Path configuration = room ? rig.configuration(false) : rig.bareConfiguration();
                startNs = System.nanoTime();
                daemon = new Child(Figures.command(launcher, "run", "--config", configuration), folder);
            } catch (IOException e) {
                rig.close();
                throw e;
            }
        }

        @Override
        public void close() {
            daemon.close();
            rig.close();
        }
    }
}
