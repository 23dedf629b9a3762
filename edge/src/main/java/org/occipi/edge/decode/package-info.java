/** The contract between the live pipeline and its decoders. */
@NullMarked
package org.occipi.edge.decode;

import org.jspecify.annotations.NullMarked;
