/** The ways of selecting, and what each supplies to the rest of the box. */
@NullMarked
package org.occipi.edge.paradigm.internal;

import org.jspecify.annotations.NullMarked;
