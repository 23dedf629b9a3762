/** Drives the LEDs without the daemon. */
@NullMarked
package org.occipi.tools.leds;

import org.jspecify.annotations.NullMarked;
