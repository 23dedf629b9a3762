/** People's labelled recordings, as the desk commands find, align and cut them. */
@NullMarked
package org.occipi.tools.cohort;

import org.jspecify.annotations.NullMarked;
