/** Source analysis: a head model's lead field, sLORETA, and the regions of an atlas. */
@NullMarked
package org.occipi.tools.erp.source;

import org.jspecify.annotations.NullMarked;
