/** What the daemon and the commands say about decoding, which is no API. */
@NullMarked
package org.occipi.edge.pipeline.internal;

import org.jspecify.annotations.NullMarked;
