package org.occipi.edge.web;

import java.util.Map;
import java.util.function.Supplier;
import org.occipi.edge.calibration.Calibration;
import org.occipi.edge.control.Control;
import org.occipi.edge.service.LiveDecoding;
import org.occipi.edge.service.Stimulus;

/**
 * The parts of the daemon that the page shows and commands. All but {@code live} are used on the control thread only.
 *
 * @param name the MQTT prefix, which tells this box from others
 */
public record Box(
        String name,
        LiveDecoding live,
        Stimulus stimulus,
        Calibration calibration,
        Control control,
        Supplier<Map<String, Object>> health) {}
