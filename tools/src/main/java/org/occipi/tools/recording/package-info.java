/** Looks into and converts recordings. */
@NullMarked
package org.occipi.tools.recording;

import org.jspecify.annotations.NullMarked;
