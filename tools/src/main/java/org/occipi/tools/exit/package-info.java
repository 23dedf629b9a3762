/** How a command ends. */
@NullMarked
package org.occipi.tools.exit;

import org.jspecify.annotations.NullMarked;
