/** Both ends of the exoskeleton protocol: motion as a short lease that fresh EEG must keep renewing. */
@NullMarked
package org.occipi.edge.exoskeleton;

import org.jspecify.annotations.NullMarked;
