/** Turns selections into things that happen: confirmation, sleep, menus and feedback. */
@NullMarked
package org.occipi.edge.control;

import org.jspecify.annotations.NullMarked;
