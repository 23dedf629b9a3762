/** Tables for the terminal, and self-contained HTML reports with plots. */
@NullMarked
package org.occipi.tools.report;

import org.jspecify.annotations.NullMarked;
