/** The people who use a box, and their stored models. */
@NullMarked
package org.occipi.edge.calibration.internal.profile;

import org.jspecify.annotations.NullMarked;
