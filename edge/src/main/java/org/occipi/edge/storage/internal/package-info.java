/** Files and folders under the state folder. */
@NullMarked
package org.occipi.edge.storage.internal;

import org.jspecify.annotations.NullMarked;
