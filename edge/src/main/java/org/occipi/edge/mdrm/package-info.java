/** Minimum distance to Riemannian mean for SSVEP: Kalunga et al. 2016, with the transfer learning of Kalunga et al. 2018. */
@NullMarked
package org.occipi.edge.mdrm;

import org.jspecify.annotations.NullMarked;
