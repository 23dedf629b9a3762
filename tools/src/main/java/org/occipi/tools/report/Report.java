package org.occipi.tools.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.Json;

/** One HTML file that needs nothing else: no network to read it, and no fonts or display to write it. */
public final class Report {
    private static final String LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private boolean inSection;

    public Report(String title) {
        this.title = title;
    }

    /** Starts a section that the reader can fold; what is added from now on goes into it. */
    public Report section(String heading, boolean open) {
        body.append(inSection ? "</details>\n" : "")
                .append(open ? "<details open>" : "<details>")
                .append("<summary>")
                .append(escape(heading))
                .append("</summary>\n");
        inSection = true;
        return this;
    }

    public Report paragraph(String text) {
        body.append("<p>").append(escape(text)).append("</p>\n");
        return this;
    }

    public Report table(Table table) {
        body.append("<div class=\"scroll\"><table>\n");
        String tag = "th";
        for (List<String> row : table.rows()) {
            body.append("<tr>");
            for (String cell : row) {
                body.append('<' + tag + '>').append(escape(cell)).append("</" + tag + '>');
            }
            body.append("</tr>\n");
            tag = "td";
        }
        body.append("</table></div>\n");
        return this;
    }

    /** Plots side by side, as far as the window allows. */
    public Report charts(List<Chart> charts) {
        body.append("<div class=\"charts\">\n");
        for (Chart chart : charts) {
            body.append(chart.isWide() ? "<figure class=\"wide\">" : "<figure>")
                    .append("<figcaption>")
                    .append(escape(chart.title()))
                    .append("</figcaption><div class=\"chart\"></div><script type=\"application/json\">")
                    .append(Json.write(chart.option()).replace("<", "\\u003c"))
                    .append("</script></figure>\n");
        }
        body.append("</div>\n");
        return this;
    }

    /** Writes atomically. */
    public void write(Path file) throws IOException {
        String page = String.join(
                "\n",
                "<!DOCTYPE html>",
                "<html lang=\"en\"><head><meta charset=\"utf-8\">",
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:;"
                        + " style-src 'unsafe-inline'; script-src 'unsafe-inline'\">",
                "<title>" + escape(title) + "</title>",
                "<style>" + resource("report.css") + "</style></head>",
                "<body><h1>" + escape(title) + "</h1>",
                "<noscript><p>The plots need JavaScript.</p></noscript>",
                body + (inSection ? "</details>" : ""),
                "<script>" + resource(LIBRARY) + "</script>",
                "<script>" + resource("report.js") + "</script>",
                "</body></html>\n");
        AtomicFile.write(file, page.getBytes(StandardCharsets.UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Report.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException(
                        "The report needs " + name + ", which this installation lacks. Reinstall Occipi.");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
