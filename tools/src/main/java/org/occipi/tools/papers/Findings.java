package org.occipi.tools.papers;

import java.util.List;
import org.occipi.tools.report.Chart;

/** What one study found, and in a paragraph how. */
public record Findings(String title, String method, List<Grid> grids, List<Chart> charts) {}
