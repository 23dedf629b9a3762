package org.occipi.tools.erp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.occipi.edge.erp.Scores;
import org.occipi.hal.io.Json;
import org.occipi.tools.report.Table;

/**
 * What an experiment found.
 *
 * @param method what was done, as a sentence
 * @param columns the headings; in JSON they are keys, in lower case with underscores
 * @param rows texts, counts and figures. If the first column holds numbers, the last is plotted against it.
 * @param heldOut the main classifier's scores of unseen epochs, with 0 as the boundary
 * @param auc the one figure that sums it up
 */
record Result(String method, List<String> columns, List<List<Object>> rows, Scores heldOut, double auc) {
    Table table() {
        Table table = new Table(columns);
        rows.forEach(row -> table.row(row.stream()
                .map(cell -> cell instanceof Double figure ? Table.figure(figure, 3) : cell.toString())
                .toList()));
        return table;
    }

    List<Map<String, Object>> jsonRows() {
        return rows.stream().map(this::json).toList();
    }

    private Map<String, Object> json(List<Object> row) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            object.put(
                    columns.get(column)
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[()]", "")
                            .replace(' ', '_'),
                    row.get(column) instanceof Double figure ? Json.number(figure, 4) : row.get(column));
        }
        return object;
    }
}
