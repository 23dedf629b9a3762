/** Finds the devices that announce themselves on a broker, for the set-up and the page. */
@NullMarked
package org.occipi.edge.switches.internal;

import org.jspecify.annotations.NullMarked;
