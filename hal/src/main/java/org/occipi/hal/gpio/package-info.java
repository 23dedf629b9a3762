/** LEDs, buzzer and button on the Raspberry Pi's header. */
@NullMarked
package org.occipi.hal.gpio;

import org.jspecify.annotations.NullMarked;
