/** Fitted models and their file format. */
@NullMarked
package org.occipi.edge.model;

import org.jspecify.annotations.NullMarked;
