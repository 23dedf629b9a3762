package org.occipi.hal.recording;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A recording in a text table: CSV, OpenBCI GUI or BrainFlow. Opening checks every row. */
final class TableSource implements Source {
    private final Input input;
    private final TableStart start;
    private final TableLayout layout;
    private final int[] eegColumns;
    private final GapList gaps;
    private final FrameEvents events;
    private final double rateHz;
    private long frames;
    private boolean seenPoint;
    private boolean seenComma;

    TableSource(Input input) throws IOException {
        this.input = input;
        start = TableStart.read(input);
        layout = TableLayout.of(input, start);
        eegColumns = columns(Montage.choose(input, layout.signals(1)).signals().stream()
                .mapToInt(Integer::intValue)
                .toArray());
        gaps = new GapList(input);
        events = new FrameEvents(input);
        TableClock clock = new TableClock(input, start, layout, gaps);
        rateHz = clock.rateHz();
        List<Run> runs = layout.eventColumns().stream()
                .map(column -> new Run(column.column()))
                .toList();
        try (TableRows rows = new TableRows(input, start, layout)) {
            while (rows.advance()) {
                runs.forEach(run -> run.next(rows.cell(run.column)));
                if (hasSample(rows)) {
                    check(rows);
                    clock.add(frames++, rows);
                } else {
                    clock.addEmpty(frames);
                }
            }
            if (rows.droppedLast()) {
                input.note("Its last line is cut off, and was left out.");
            }
        }
        runs.forEach(run -> run.next(""));
        clock.finish();
    }

    private int[] columns(int[] signals) {
        return Arrays.stream(signals)
                .map(signal -> layout.channels().get(signal).column())
                .toArray();
    }

    private boolean hasSample(TableRows row) {
        for (int column : eegColumns) {
            if (!row.cell(column).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private void check(TableRows row) {
        for (int column : eegColumns) {
            String cell = row.cell(column);
            if (Double.isNaN(Numbers.parse(cell))) {
                if (!Numbers.isMissing(cell)) {
                    throw row.refusal(
                            Input.quote(cell) + " in column " + (column + 1),
                            "That is no plain number. Correct it, or leave the column out with --channels.");
                }
                input.note("Some samples have no value; they are read as invalid, never as zero.");
                continue;
            }
            seenPoint |= Numbers.decimalMark(cell) == '.';
            seenComma |= Numbers.decimalMark(cell) == ',';
            if (seenPoint && seenComma) {
                throw row.refusal(
                        "both decimal points and decimal commas, as in " + Input.quote(cell),
                        "One of them may separate thousands. Save it again without thousands separators.");
            }
        }
    }

    /** Rows in a row with one label are one event. */
    private final class Run {
        private final int column;
        private final boolean zeroIsLabel = input.options().events().maps("0");
        private String cell = "";
        private String label = "";
        private long firstFrame;

        Run(int column) {
            this.column = column;
        }

        void next(String nextCell) {
            if (nextCell.equals(cell)) {
                return;
            }
            cell = nextCell;
            double number = Numbers.parse(cell);
            String nextLabel = Double.isNaN(number) ? EventList.normal(cell) : Numbers.label(number);
            nextLabel = Numbers.isMissing(cell) || (number == 0 && !zeroIsLabel) ? "" : nextLabel;
            if (!nextLabel.equals(label)) {
                if (!label.isEmpty()) {
                    events.add(firstFrame, frames - firstFrame, label);
                }
                label = nextLabel;
                firstFrame = frames;
            }
        }
    }

    @Override
    public String kind() {
        return layout.kind();
    }

    @Override
    public List<Signal> signals() {
        return layout.signals(rateHz);
    }

    @Override
    public long samples(int signal) {
        return frames;
    }

    @Override
    public List<Gap> gaps(int signal) {
        return gaps.list();
    }

    @Override
    public List<Event> events() {
        return events.timed(gaps, rateHz);
    }

    @Override
    public boolean labelsAreCodes() {
        return layout.eventColumns().stream().allMatch(TableLayout.EventColumn::codes);
    }

    @Override
    public Frames frames(int[] signals) throws IOException {
        int[] columns = columns(signals);
        TableRows rows = new TableRows(input, start, layout);
        return new Frames() {
            @Override
            public void next(double[] frame) throws IOException {
                do {
                    if (!rows.advance()) {
                        throw new EOFException();
                    }
                } while (!hasSample(rows));
                for (int i = 0; i < columns.length; i++) {
                    frame[i] = Numbers.parse(rows.cell(columns[i]));
                }
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }
}
