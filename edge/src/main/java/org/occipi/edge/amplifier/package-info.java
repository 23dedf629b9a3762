/** The configuration's choice of amplifier. */
@NullMarked
package org.occipi.edge.amplifier;

import org.jspecify.annotations.NullMarked;
