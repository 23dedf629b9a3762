/** The connection to the MQTT broker. */
@NullMarked
package org.occipi.edge.mqtt;

import org.jspecify.annotations.NullMarked;
