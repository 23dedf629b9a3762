package org.occipi.tools.emulate;

import java.util.List;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.mqtt.Bus;
import picocli.CommandLine.Command;

/** {@code occipi emulate exoskeleton}. */
@Command(name = "exoskeleton", description = "Stands in for an arm exoskeleton that has the configured motions.")
final class EmulateExoskeletonCommand extends EmulateDeviceCommand {
    @Override
    List<EmulatedArm> devices(ControlConfig control, Bus bus, String prefix) {
        if (control.motions().isEmpty()) {
            throw lacks("has no motion. Add one under 'control.targets', such as '17: {exoskeleton: raise}'.");
        }
        return List.of(new EmulatedArm(control.motions(), bus, prefix, System::nanoTime, this::print));
    }
}
