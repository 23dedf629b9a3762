/** Makes the generated files of the Debian package, at build time. */
@NullMarked
package org.occipi.tools.packaging;

import org.jspecify.annotations.NullMarked;
