/** Classifiers of single event-related potentials, and their scoring. They know no files and no clock. */
@NullMarked
package org.occipi.edge.erp;

import org.jspecify.annotations.NullMarked;
