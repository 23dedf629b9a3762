/** {@code occipi backup} and {@code occipi restore}, which move a box to a new card. */
@NullMarked
package org.occipi.tools.backup;

import org.jspecify.annotations.NullMarked;
