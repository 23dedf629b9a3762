/** Calibration on the running daemon, people's stored models, and recording to disk. */
@NullMarked
package org.occipi.edge.calibration;

import org.jspecify.annotations.NullMarked;
