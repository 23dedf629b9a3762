/** The daemon: its configuration as a whole, its threads, and the one place where its parts are wired. */
@NullMarked
package org.occipi.edge.daemon;

import org.jspecify.annotations.NullMarked;
