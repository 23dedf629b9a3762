/** When the LEDs may shine, on this box and on the boxes in other rooms. */
@NullMarked
package org.occipi.edge.stimulus;

import org.jspecify.annotations.NullMarked;
