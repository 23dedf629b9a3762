/** Fits models and runs the live pipeline over files. */
@NullMarked
package org.occipi.tools.decode;

import org.jspecify.annotations.NullMarked;
