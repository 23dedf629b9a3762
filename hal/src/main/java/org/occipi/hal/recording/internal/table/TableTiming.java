package org.occipi.hal.recording.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.internal.GapDetector;
import org.occipi.hal.recording.internal.GapList;
import org.occipi.hal.recording.internal.Input;
import org.occipi.hal.recording.internal.Limits;
import org.occipi.hal.recording.internal.Numbers;
import org.occipi.hal.recording.internal.PacketCounter;
import org.occipi.hal.recording.internal.RateEstimate;

/** The rate of a text table and the gaps in it, from its packet counter and its time stamps. */
final class TableTiming {
    /** Host clocks are never this far off, so beyond it the rate is in doubt. */
    private static final double RATE_TOLERANCE = 0.15;

    /** Beside a counter, stamps are needed only for gaps of a whole turn of it, about a second. */
    private static final double MIN_UNCOUNTED_GAP_S = 0.45;

    /** More than an amplifier's clock is off. */
    private static final double NOTABLE_LOSS = 0.005;

    private static final double DAY_S = 86_400;

    private final Input input;
    private final TableLayout layout;
    private final GapList gaps;
    private final @Nullable PacketCounter counter;
    private final boolean counterIsWhole;
    private final double rateHz;
    private final double secondsPerUnit;
    private final @Nullable GapDetector stampGaps;
    private long counted;
    private double previousS;
    private double daysS;

    TableTiming(Input input, TableHead start, TableLayout layout, GapList gaps) throws IOException {
        this.input = input;
        this.layout = layout;
        this.gaps = gaps;
        Double givenHz = input.options().rateHz();
        double knownHz = Double.isNaN(layout.rateHz()) && givenHz != null ? givenHz : layout.rateHz();
        double[] stamps = firstStamps(start);
        double likelyHz = Double.isNaN(knownHz) ? layout.guessedHz() : knownHz;
        secondsPerUnit = stamps.length == 0
                ? Double.NaN
                : TimeCells.secondsPerUnit(start, layout.timeColumn(), stamps, likelyHz);
        RateEstimate measured = RateEstimate.of(
                Arrays.stream(stamps).map(stamp -> stamp * secondsPerUnit).toArray());
        boolean unreadable = Arrays.stream(stamps).allMatch(Double::isNaN);
        if (stamps.length > 0 && unreadable) {
            String cause =
                    "times such as " + Input.quote(TableHead.cell(start.rows().get(0), layout.timeColumn()))
                            + ", which are no numbers or clock times";
            if (Double.isNaN(likelyHz)) {
                throw input.refusal("has " + cause + ". Give the sampling rate with --rate.");
            }
            input.note("It has " + cause + ", so gaps may go unseen.");
        }
        rateHz = chooseRate(knownHz, likelyHz, measured);
        if (!Limits.isRate(rateHz)) {
            throw input.refusal("gives " + rateHz + " Hz as its rate. Correct the rate or the times in it.");
        }
        double[] indexes = start.numbersIn(layout.counterColumn());
        counterIsWhole = start.share(layout.counterColumn(), cell -> cell.matches("\\d+")) > 0.5;
        if (!layout.kind().equals(CsvLayout.KIND)) {
            counter = PacketCounter.learn(indexes, layout.channels().size());
        } else {
            // Stamps that count samples tell all that a counter can.
            counter = measured.exact() || layout.counterColumn() < 0 ? null : PacketCounter.inOnes(indexes);
        }
        if (counter == null && measured.isKnown() && !measured.exact()) {
            noteUnseenLoss(measured, Double.isNaN(likelyHz));
        }
        if (Double.isNaN(secondsPerUnit) || unreadable) {
            stampGaps = null;
        } else if (counter != null) {
            stampGaps = new GapDetector(1 / rateHz, false, this::stamped);
        } else {
            stampGaps = measured.gapDetector(rateHz, this::stamped);
        }
    }

    private double[] firstStamps(TableHead start) throws IOException {
        DoubleStream.Builder stamps = DoubleStream.builder();
        if (layout.timeColumn() >= 0) {
            try (TableRows rows = new TableRows(input, start, layout)) {
                for (int count = 0; count < RateEstimate.STAMPS && rows.advance(); count++) {
                    stamps.add(TimeCells.parse(rows.cells(), layout.timeColumn()));
                }
            }
        }
        return stamps.build().toArray();
    }

    private double chooseRate(double knownHz, double likelyHz, RateEstimate measured) {
        boolean contradicted = measured.isKnown()
                && Math.abs(measured.period() * likelyHz - 1) > RATE_TOLERANCE + 3 * measured.relativeError();
        if (contradicted && Double.isNaN(knownHz)) {
            throw input.refusal(
                    "looks like a board that runs at " + Json.hertz(likelyHz) + " Hz, but its time stamps suggest "
                            + Json.hertz(measured.nominalHz()) + " Hz. Give the true rate with --rate.");
        }
        if (contradicted) {
            input.note("It is read at " + Json.hertz(likelyHz) + " Hz, but its time stamps suggest "
                    + Json.hertz(measured.nominalHz()) + " Hz.");
        }
        if (!Double.isNaN(likelyHz)) {
            if (Double.isNaN(knownHz) && !measured.isKnown()) {
                input.note("It states no rate, so " + Json.hertz(likelyHz) + " Hz is assumed; --rate gives another.");
            }
            return likelyHz;
        }
        if (!measured.isKnown()) {
            throw input.refusal((layout.timeColumn() < 0
                            ? "has no time column and states no rate"
                            : "has times that do not tell its rate for certain")
                    + ". Give the sampling rate with --rate.");
        }
        return measured.nominalHz();
    }

    /** Short losses hide in the jitter of arrival times, and show only as a rate that is too low. */
    private void noteUnseenLoss(RateEstimate measured, boolean rateIsMeasured) {
        double trueHz = rateIsMeasured ? measured.shortOfHz() : rateHz;
        double missing = 1 - 1 / (measured.period() * trueHz);
        if (missing > NOTABLE_LOSS + 3 * measured.relativeError()) {
            input.note("Its times show " + Math.round(1 / measured.period()) + " samples a second"
                    + (rateIsMeasured ? ", which is no amplifier's usual rate" : "") + ". If it ran at "
                    + Json.hertz(trueHz) + " Hz, " + Math.round(100 * missing)
                    + " % of the samples are missing, in gaps too short to find, and decoding will be poor."
                    + " Export it again with the amplifier's packet counter.");
        }
    }

    double rateHz() {
        return rateHz;
    }

    /** Takes the row that holds this frame. */
    void add(long frame, TableRows row) {
        if (row.followsHeader() && frame > 0) {
            if (counter != null) {
                counter.forget();
            }
            if (stampGaps == null) {
                gaps.addBreak(frame, rateHz);
            }
        }
        if (counter != null) {
            double index = row.cells().number(layout.counterColumn());
            if (counterIsWhole && index >= 1 && row.cells().decimalMark(layout.counterColumn()) != 0) {
                // A spreadsheet writes 999 and then 1,000.
                index = Numbers.parse(row.cell(layout.counterColumn()).replaceAll("[.,](?=\\d{3})", ""));
            }
            long lost = counter.lostBefore(index);
            gaps.add(frame, lost);
            counted += lost;
        }
        if (stampGaps != null) {
            stampGaps.add(stampS(row) - (double) counted / rateHz);
        }
    }

    /** Takes a row that stands for a sample, but has no values. */
    void addEmpty(long nextFrame) {
        if (stampGaps == null && counter == null && nextFrame > 0) {
            gaps.add(nextFrame, 1);
        }
    }

    private double stampS(TableRows row) {
        double stampS = TimeCells.parse(row.cells(), layout.timeColumn()) * secondsPerUnit;
        if (Double.isNaN(stampS)) {
            input.note("Some time stamps are unreadable, so gaps at those rows may go unseen.");
            return stampS;
        }
        // A clock time without a date starts again at midnight.
        if (previousS - stampS > DAY_S - 60 && previousS < DAY_S) {
            daysS += DAY_S;
        }
        previousS = stampS;
        return stampS + daysS;
    }

    private void stamped(long frame, double unusedStampS, long lostFrames) {
        if (lostFrames == GapDetector.BREAK) {
            gaps.addBreak(frame, rateHz);
        } else if (counter == null || (double) lostFrames > MIN_UNCOUNTED_GAP_S * rateHz) {
            gaps.add(frame, lostFrames);
        }
    }

    void finish() {
        if (stampGaps != null) {
            stampGaps.finish();
        }
    }
}
