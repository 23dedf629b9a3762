/** What the box tells the person: typed messages, their languages, and speech. */
@NullMarked
package org.occipi.edge.voice.internal;

import org.jspecify.annotations.NullMarked;
