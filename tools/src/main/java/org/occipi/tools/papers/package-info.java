/** The offline scores of the SSVEP papers. They know the cues and filter backwards, so none of them can be had live. */
@NullMarked
package org.occipi.tools.papers;

import org.jspecify.annotations.NullMarked;
