/** Scores decoders on labelled recordings. */
@NullMarked
package org.occipi.tools.evaluate;

import org.jspecify.annotations.NullMarked;
