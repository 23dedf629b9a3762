/** Makes the box appear in Home Assistant by MQTT discovery. */
@NullMarked
package org.occipi.edge.homeassistant;

import org.jspecify.annotations.NullMarked;
