/** The live P300 paradigm: flashes on the sample clock, their epochs, dynamic stopping, and training. */
@NullMarked
package org.occipi.edge.p300;

import org.jspecify.annotations.NullMarked;
