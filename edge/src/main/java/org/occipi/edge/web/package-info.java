/** The status page, its JSON routes and the Prometheus metrics. */
@NullMarked
package org.occipi.edge.web;

import org.jspecify.annotations.NullMarked;
