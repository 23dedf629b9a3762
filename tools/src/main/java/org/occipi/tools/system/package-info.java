/** What commands that change the computer share: systemd, the rights of files, and the settings of Mosquitto. */
@NullMarked
package org.occipi.tools.system;

import org.jspecify.annotations.NullMarked;
