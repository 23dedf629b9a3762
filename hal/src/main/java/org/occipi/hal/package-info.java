/** What every device and file source shares: the signal's format and the buffer it fills. */
@NullMarked
package org.occipi.hal;

import org.jspecify.annotations.NullMarked;
