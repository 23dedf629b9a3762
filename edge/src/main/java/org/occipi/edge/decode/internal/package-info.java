/** What the front end and the decoders share that is no API. */
@NullMarked
package org.occipi.edge.decode.internal;

import org.jspecify.annotations.NullMarked;
