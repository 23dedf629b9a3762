/** Labelled recordings, the fitting of models to them, and the live score. Live code never sees these labels. */
@NullMarked
package org.occipi.edge.training;

import org.jspecify.annotations.NullMarked;
