/** Saving the live EEG. */
@NullMarked
package org.occipi.edge.calibration.internal.recording;

import org.jspecify.annotations.NullMarked;
