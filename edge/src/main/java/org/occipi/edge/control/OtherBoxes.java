package org.occipi.edge.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.internal.BoxTopics;
import org.occipi.edge.mqtt.internal.ScopedBus;

/**
 * Finds the {@code publish} topics that are another box's. A name such as {@code tv/control} could be a device's or a
 * box's, but only a box has a retained {@code stimulus} beside it.
 */
final class OtherBoxes {
    private final Bus bus;
    private final Set<String> taken = new HashSet<>();
    private ScopedBus scope;

    OtherBoxes(Bus bus) {
        this.bus = bus;
        scope = new ScopedBus(bus);
    }

    void watch(List<String> topics) {
        scope.close();
        scope = new ScopedBus(bus);
        for (String topic : topics) {
            BoxTopics.signOfOwner(topic).ifPresent(sign -> scope.subscribe(sign, any -> taken.add(topic)));
        }
    }

    /** The cause and its remedy, if the topic is a box's. */
    Optional<String> refusal(String topic) {
        return taken.contains(topic)
                ? Optional.of(topic + " belongs to another Occipi box. Give the action a device's own topic.")
                : Optional.empty();
    }
}
