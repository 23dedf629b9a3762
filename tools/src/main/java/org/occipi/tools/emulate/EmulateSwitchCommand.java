package org.occipi.tools.emulate;

import java.util.List;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.switches.SwitchConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code occipi emulate switch}. */
@Command(
        name = "switch",
        description = "Stands in for the configured switches, dimmers and blinds, each in its own protocol.")
final class EmulateSwitchCommand extends EmulateDeviceCommand {
    @Parameters(
            paramLabel = "NAME",
            description = "The switches to emulate. Default: all, and whatever hears a publish action.")
    private List<String> names = List.of();

    @Override
    List<EmulatedSwitch> devices(ControlConfig control, Bus bus, String prefix) {
        List<String> known = control.switches().stream().map(SwitchConfig::name).toList();
        if (known.isEmpty() && control.publishedTopics().isEmpty()) {
            throw lacks("has no switches. Add one under 'switches', such as 'lamp: {kind: tasmota, topic: lamp}'.");
        }
        for (String name : names) {
            require(
                    known.contains(name),
                    "There is no switch '" + name + "'. Choose from: " + String.join(", ", known) + ".");
        }
        if (names.isEmpty()) {
            control.publishedTopics()
                    .forEach(topic -> bus.subscribe(topic, message -> print(topic + ": " + message.payload())));
        }
        List<SwitchConfig> chosen = control.switches().stream()
                .filter(config -> names.isEmpty() || names.contains(config.name()))
                .toList();
        return EmulatedSwitch.announced(chosen, bus, this::print);
    }
}
