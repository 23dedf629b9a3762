/** The configuration file. */
@NullMarked
package org.occipi.edge.config;

import org.jspecify.annotations.NullMarked;
