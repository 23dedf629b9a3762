/** Stand-ins for amplifiers, switches and the exoskeleton. */
@NullMarked
package org.occipi.tools.emulate;

import org.jspecify.annotations.NullMarked;
