package org.occipi.tools.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.occipi.hal.io.Json;

/** One plot of a {@link Report}, drawn by Apache ECharts. Series of one name share a colour and a legend entry. */
public final class Chart {
    /** Okabe and Ito's colours, which the colour-blind can tell apart, after a grey. */
    private static final List<String> COLOURS =
            List.of("#666666", "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#B8A900", "#000000");

    private static final MathContext DIGITS = new MathContext(6);

    private final String title;
    private final Map<String, Object> xAxis;
    private final Map<String, Object> yAxis;
    private final Map<String, Object> extras = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Map<String, Object>> series = new ArrayList<>();
    private boolean wide;

    /** An empty plot with two numeric axes. */
    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        xAxis = axis(xLabel, 26);
        yAxis = axis(yLabel, 46);
    }

    /** A matrix of coloured cells, the first row at the top. Small ones show their values. */
    public static Chart heatMap(
            String title, String xLabel, String yLabel, List<String> columns, List<String> rows, double[][] values) {
        Chart chart = new Chart(title, xLabel, yLabel);
        chart.xAxis.putAll(Json.object("type", "category", "data", columns));
        chart.yAxis.putAll(Json.object("type", "category", "data", rows, "inverse", true));
        List<Object> cells = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < values[row].length; column++) {
                cells.add(List.of(column, row, number(values[row][column])));
            }
        }
        DoubleSummaryStatistics range = Stream.of(values)
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .summaryStatistics();
        Map<String, Object> scale = Json.object("min", number(range.getMin()), "max", number(range.getMax()));
        scale.putAll(Json.object("show", false, "inRange", Json.object("color", List.of("#f4f8fb", "#3d9bd1"))));
        chart.extras.put("visualMap", scale);
        chart.series.add(Json.object(
                "type", "heatmap", "data", cells, "label", Json.object("show", cells.size() <= 120, "color", "#000")));
        return chart;
    }

    /** Lists these series first, so that they get the same colours in every plot. The first is grey. */
    public Chart legend(List<String> seriesNames) {
        seriesNames.forEach(this::colour);
        return this;
    }

    /** A curve; a value that is not finite breaks it. */
    public Chart line(String name, double[] x, double[] y) {
        add(name, "line", pairs(x, y)).putAll(Json.object("showSymbol", x.length <= 20, "lineStyle", stroke(1.5, 1)));
        return this;
    }

    /** A faint curve behind the others, for a trajectory or an error bar. */
    public Chart thread(String name, double[] x, double[] y) {
        add(name, "line", pairs(x, y))
                .putAll(Json.object("showSymbol", false, "silent", true, "z", 1, "lineStyle", stroke(1, 0.4)));
        return this;
    }

    public Chart points(String name, double[] x, double[] y) {
        return points(name, x, y, "circle", 7);
    }

    /** The symbol is circle, triangle, diamond, rect or emptyCircle. */
    public Chart points(String name, double[] x, double[] y, String symbol, int pixels) {
        add(name, "scatter", pairs(x, y)).putAll(Json.object("symbol", symbol, "symbolSize", pixels, "z", pixels));
        return this;
    }

    /** A point with a text beside it. */
    public Chart label(String name, double x, double y, String text) {
        Map<String, Object> point = Json.object("name", text, "value", List.of(number(x), number(y)));
        Map<String, Object> added = add(name, "scatter", List.of(point));
        added.put("labelLayout", Json.object("hideOverlap", true));
        added.putAll(Json.object(
                "symbolSize", 7, "label", Json.object("show", true, "formatter", "{b}", "position", "right")));
        return this;
    }

    /** Shades stretches of the x axis. */
    public Chart bands(String name, double[] fromX, double[] toX) {
        List<?> areas = IntStream.range(0, fromX.length)
                .mapToObj(i -> List.of(Json.object("xAxis", number(fromX[i])), Json.object("xAxis", number(toX[i]))))
                .toList();
        add(name, "line", List.of())
                .put("markArea", Json.object("silent", true, "itemStyle", Json.object("opacity", 0.2), "data", areas));
        return this;
    }

    public Chart xRange(double min, double max) {
        xAxis.putAll(Json.object("min", number(min), "max", number(max)));
        return this;
    }

    /** NaN leaves an end to the data. */
    public Chart yRange(double min, double max) {
        yAxis.putAll(Json.object("min", number(min), "max", number(max)));
        yAxis.values().removeIf("-"::equals);
        return this;
    }

    /** Takes the page's whole width, and gets a slider to zoom with. */
    public Chart wide() {
        wide = true;
        extras.put("dataZoom", List.of(Json.object("type", "slider", "filterMode", "none", "height", 16, "bottom", 6)));
        return this;
    }

    String title() {
        return title;
    }

    boolean isWide() {
        return wide;
    }

    Map<String, Object> option() {
        Map<String, Object> option = Json.object("animation", false, "xAxis", xAxis, "yAxis", yAxis, "series", series);
        option.put("grid", Json.object("left", 64, "right", 48, "top", 36, "bottom", wide ? 70 : 46));
        option.put("legend", Json.object("type", "scroll", "data", names));
        // Not HTML, so that no name is ever parsed as markup.
        option.put("tooltip", Json.object("renderMode", "richText"));
        option.putAll(extras);
        return option;
    }

    private Map<String, Object> add(String name, String type, List<?> data) {
        Map<String, Object> added = Json.object("name", name, "type", type, "color", colour(name), "data", data);
        series.add(added);
        return added;
    }

    private String colour(String name) {
        if (!names.contains(name)) {
            names.add(name);
        }
        return COLOURS.get(names.indexOf(name) % COLOURS.size());
    }

    private static Map<String, Object> axis(String label, int gapPixels) {
        Map<String, Object> axis = Json.object("type", "value", "scale", true, "name", label, "nameGap", gapPixels);
        axis.putAll(Json.object("nameLocation", "middle", "axisLine", Json.object("onZero", false)));
        return axis;
    }

    private static Map<String, Object> stroke(double pixels, double opacity) {
        return Json.object("width", pixels, "opacity", opacity);
    }

    private static List<?> pairs(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> List.of(number(x[i]), number(y[i])))
                .toList();
    }

    /** ECharts reads a dash as a missing value. */
    private static Object number(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros() : "-";
    }
}
