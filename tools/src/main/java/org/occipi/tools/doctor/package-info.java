/** Checks an installation. */
@NullMarked
package org.occipi.tools.doctor;

import org.jspecify.annotations.NullMarked;
