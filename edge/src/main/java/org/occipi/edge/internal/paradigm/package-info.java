/** Holds one name that released signatures mention. Nothing new goes here. */
@NullMarked
package org.occipi.edge.internal.paradigm;

import org.jspecify.annotations.NullMarked;
