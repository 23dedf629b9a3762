/** Covariance estimators, for whole epochs and for a sliding window. */
@NullMarked
package org.occipi.edge.covariance;

import org.jspecify.annotations.NullMarked;
