/** Serial ports. */
@NullMarked
package org.occipi.hal.serial;

import org.jspecify.annotations.NullMarked;
