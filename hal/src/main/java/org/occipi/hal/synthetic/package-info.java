/** A simulated person's EEG. */
@NullMarked
package org.occipi.hal.synthetic;

import org.jspecify.annotations.NullMarked;
