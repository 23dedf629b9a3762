/** The front end: removes offset and mains, watches each electrode, and says when not to trust the signal. */
@NullMarked
package org.occipi.edge.quality;

import org.jspecify.annotations.NullMarked;
