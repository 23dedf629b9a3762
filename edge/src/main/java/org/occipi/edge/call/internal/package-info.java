/** The call for a carer: its bell, what it keeps over a restart, and the watch on the EEG that also rings. */
@NullMarked
package org.occipi.edge.call.internal;

import org.jspecify.annotations.NullMarked;
