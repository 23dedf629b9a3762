/** What the box's own parts build on the bus. */
@NullMarked
package org.occipi.edge.mqtt.internal;

import org.jspecify.annotations.NullMarked;
