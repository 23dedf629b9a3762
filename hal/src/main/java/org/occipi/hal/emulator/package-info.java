/** Stand-ins for amplifiers that speak their wire protocols, so that the real drivers run without hardware. */
@NullMarked
package org.occipi.hal.emulator;

import org.jspecify.annotations.NullMarked;
