/** The one path from raw samples to decisions, which the daemon and the desk commands share. */
@NullMarked
package org.occipi.edge.pipeline;

import org.jspecify.annotations.NullMarked;
