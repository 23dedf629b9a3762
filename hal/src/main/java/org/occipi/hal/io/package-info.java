/** Files and text, handled in one place. */
@NullMarked
package org.occipi.hal.io;

import org.jspecify.annotations.NullMarked;
