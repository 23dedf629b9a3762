/** Starts the daemon. */
@NullMarked
package org.occipi.tools.run;

import org.jspecify.annotations.NullMarked;
