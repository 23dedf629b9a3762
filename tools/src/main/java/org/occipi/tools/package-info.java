/** The command line. */
@NullMarked
package org.occipi.tools;

import org.jspecify.annotations.NullMarked;
