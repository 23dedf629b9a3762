/** The affine-invariant geometry of symmetric positive-definite (SPD) matrices. The static functions allocate and serve training; the objects keep their scratch space and serve the live path. */
@NullMarked
package org.occipi.edge.geometry;

import org.jspecify.annotations.NullMarked;
