package org.occipi.edge.switches;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.occipi.edge.config.YamlFile;
import org.occipi.edge.testing.FakeBus;

/** One configured switch on a connected bus and a simulated clock. */
final class SwitchRig implements SmartSwitch.Observer {
    long nowNs;
    final FakeBus bus = new FakeBus(() -> nowNs);
    final List<String> news = new ArrayList<>();
    final SmartSwitch device;

    SwitchRig(String keys) {
        bus.connect();
        device = SmartSwitch.open(protocol(keys), bus, this);
    }

    static SwitchProtocol protocol(String keys) {
        return SwitchConfig.read(YamlFile.parse("a: {" + keys + "}", Path.of("test.yaml")))
                .get(0)
                .protocol();
    }

    /** What was published since the last call, each as topic=payload. */
    List<String> sent() {
        List<String> lines = bus.sent().stream()
                .map(message -> message.topic() + "=" + message.payload())
                .toList();
        bus.sent().clear();
        return lines;
    }

    void hear(String topicAndPayload) {
        String[] parts = topicAndPayload.split("=", 2);
        bus.deliver(parts[0], parts[1]);
    }

    void pass(int seconds) {
        for (int tenth = 0; tenth < 10 * seconds; tenth++) {
            device.tick(nowNs += 100_000_000);
        }
    }

    /** Returns what the toggle sent, once its time to confirm is over. */
    boolean toggle() {
        boolean on = device.nextToggle();
        device.set(on, nowNs);
        pass(5);
        return on;
    }

    @Override
    public void settled(boolean on, OptionalInt level, boolean confirmed) {
        news.add((level.isPresent() ? level.getAsInt() + " %" : on ? "on" : "off")
                + (confirmed ? " confirmed" : " unconfirmed"));
    }

    @Override
    public void changedByHand(boolean on) {
        news.add(on ? "on by hand" : "off by hand");
    }
}
