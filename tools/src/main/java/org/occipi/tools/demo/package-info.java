/** The whole system on simulated parts. */
@NullMarked
package org.occipi.tools.demo;

import org.jspecify.annotations.NullMarked;
