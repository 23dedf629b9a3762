/** Recorded EEG with its events. */
@NullMarked
package org.occipi.hal.recording;

import org.jspecify.annotations.NullMarked;
