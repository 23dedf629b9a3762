/** What the daemon offers to, and expects of, the parts that run on its control thread. */
@NullMarked
package org.occipi.edge.service;

import org.jspecify.annotations.NullMarked;
