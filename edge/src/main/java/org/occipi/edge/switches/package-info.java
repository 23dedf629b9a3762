/** Smart switches: their topics and payloads, their state, and commands that are confirmed. */
@NullMarked
package org.occipi.edge.switches;

import org.jspecify.annotations.NullMarked;
