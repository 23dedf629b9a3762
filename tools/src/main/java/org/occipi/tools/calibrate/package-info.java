/** Calibrates the running daemon. */
@NullMarked
package org.occipi.tools.calibrate;

import org.jspecify.annotations.NullMarked;
