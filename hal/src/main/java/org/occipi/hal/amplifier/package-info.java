/** Sources of live EEG. */
@NullMarked
package org.occipi.hal.amplifier;

import org.jspecify.annotations.NullMarked;
