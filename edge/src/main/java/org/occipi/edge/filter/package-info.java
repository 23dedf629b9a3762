/** Recursive filters as cascades of second-order sections. */
@NullMarked
package org.occipi.edge.filter;

import org.jspecify.annotations.NullMarked;
