/** Offline analysis of event-related potentials. */
@NullMarked
package org.occipi.tools.erp;

import org.jspecify.annotations.NullMarked;
