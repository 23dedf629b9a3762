package org.occipi.edge.p300;

import java.util.stream.IntStream;
import org.occipi.edge.config.Section;
import org.occipi.edge.erp.ErpMethod;

/**
 * The {@code p300} section.
 *
 * @param classifier what a calibration fits; a loaded model is decoded by its own
 * @param columns the targets form a grid this wide, in reading order; 0 to flash them one at a time
 * @param intervalMs the shortest time from one flash's start to the next one's
 * @param latencyMs how long the quickest sample takes from the electrodes to this computer
 */
public record P300Config(ErpMethod classifier, int columns, int flashMs, int intervalMs, int latencyMs) {
    /** Fewer than three flashes a second, which is where the guidance on photosensitive epilepsy begins. */
    public static final P300Config DEFAULT = new P300Config(ErpMethod.ENSEMBLE, 0, 100, 340, 0);

    private static final int MIN_DARK_MS = 40;

    public static P300Config read(Section section, int targets) {
        section.allow("classifier", "columns", "flash_ms", "interval_ms", "latency_ms");
        P300Config config = new P300Config(
                section.choice("classifier", DEFAULT.classifier),
                section.integer("columns", DEFAULT.columns, 2, Integer.SIZE / 2),
                section.integer("flash_ms", DEFAULT.flashMs, 20, 500),
                section.integer("interval_ms", DEFAULT.intervalMs, 125, 1000),
                section.integer("latency_ms", DEFAULT.latencyMs, 0, 300));
        if (config.columns > 0 && (targets % config.columns != 0 || targets / config.columns < 2)) {
            throw section.error(
                    "columns",
                    "must divide the " + targets + " targets into two or more full rows. Change it, or remove it to"
                            + " flash the LEDs one at a time.");
        }
        if (config.intervalMs < config.flashMs + MIN_DARK_MS) {
            throw section.error(
                    section.has("flash_ms") ? "flash_ms" : "interval_ms",
                    "leaves too little dark between flashes. Make interval_ms at least " + MIN_DARK_MS
                            + " more than flash_ms.");
        }
        return config;
    }

    /** The sets of LEDs that light together, as masks. */
    int[] groups(int targets) {
        if (columns == 0) {
            return IntStream.range(0, targets).map(target -> 1 << target).toArray();
        }
        int rows = targets / columns;
        int firstRow = (1 << columns) - 1;
        int firstColumn =
                IntStream.range(0, rows).map(row -> 1 << (row * columns)).sum();
        return IntStream.concat(
                        IntStream.range(0, rows).map(row -> firstRow << (row * columns)),
                        IntStream.range(0, columns).map(column -> firstColumn << column))
                .toArray();
    }
}
