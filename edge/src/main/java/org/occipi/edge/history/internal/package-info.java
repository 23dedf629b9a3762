/** What happened at the box, kept for the carer. It is no API, and may change in any release. */
@NullMarked
package org.occipi.edge.history.internal;

import org.jspecify.annotations.NullMarked;
