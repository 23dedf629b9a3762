package org.occipi.tools.papers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.hal.io.Json;
import org.occipi.tools.cohort.Subject;
import org.occipi.tools.report.Table;

/**
 * A table of figures.
 *
 * @param key its name in JSON
 * @param corner what its rows are
 * @param values by row and column; NaN where there is none
 */
public record Grid(
        String key, String caption, String corner, List<String> rows, List<String> columns, List<List<Double>> values) {
    static Grid of(
            String key, String caption, String corner, List<String> rows, List<String> columns, List<double[]> values) {
        return new Grid(
                key,
                caption,
                corner,
                rows,
                columns,
                values.stream()
                        .map(row -> DoubleStream.of(row).boxed().toList())
                        .toList());
    }

    /** A row for each subject, and their mean. */
    static Grid bySubject(
            String key, String caption, List<Subject> subjects, List<String> columns, List<double[]> values) {
        List<double[]> all = new ArrayList<>(values);
        all.add(IntStream.range(0, columns.size())
                .mapToDouble(column -> Scores.mean(values.stream().mapToDouble(row -> row[column])))
                .toArray());
        List<String> names = Stream.concat(subjects.stream().map(Subject::name), Stream.of("mean"))
                .toList();
        return of(key, caption, "subject", names, columns, all);
    }

    double[] column(int column) {
        return values.stream().mapToDouble(row -> row.get(column)).toArray();
    }

    public Table table() {
        Table table =
                new Table(Stream.concat(Stream.of(corner), columns.stream()).toList());
        for (int row = 0; row < rows.size(); row++) {
            table.row(Stream.concat(
                            Stream.of(rows.get(row)), values.get(row).stream().map(value -> Table.figure(value, 1)))
                    .toList());
        }
        return table;
    }

    /** By row and then column; a missing figure is left out. */
    public Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            Map<String, Object> figures = new LinkedHashMap<>();
            for (int column = 0; column < columns.size(); column++) {
                double value = values.get(row).get(column);
                if (Double.isFinite(value)) {
                    figures.put(columns.get(column), Json.number(value, 2));
                }
            }
            json.put(rows.get(row), figures);
        }
        return json;
    }
}
