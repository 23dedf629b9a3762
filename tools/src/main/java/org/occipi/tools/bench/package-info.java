/** Times the live path. */
@NullMarked
package org.occipi.tools.bench;

import org.jspecify.annotations.NullMarked;
