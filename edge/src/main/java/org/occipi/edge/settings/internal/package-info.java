/** Changing the configuration from the status page. It is no API, and may change in any release. */
@NullMarked
package org.occipi.edge.settings.internal;

import org.jspecify.annotations.NullMarked;
