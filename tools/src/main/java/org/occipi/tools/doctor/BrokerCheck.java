package org.occipi.tools.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.occipi.edge.control.ControlConfig;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Broker;
import org.occipi.edge.mqtt.Bus;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.edge.stimulus.StimulusConfig;
import org.occipi.edge.switches.SwitchConfig;
import org.occipi.edge.switches.SwitchProtocol;

/** The broker, and the switches behind it. */
public final class BrokerCheck {
    private BrokerCheck() {}

    static BrokerSnapshot check(Config config, Consumer<Finding> report) throws InterruptedException {
        Broker broker = config.mqtt().broker();
        Optional<String> problem = config.mqtt().probe();
        if (problem.isPresent()) {
            report.accept(withoutBroker(config, problem.get()));
            return BrokerSnapshot.empty();
        }
        report.accept(Finding.ok("broker", broker + " lets this box in and passes its messages."));
        List<SwitchConfig> switches =
                config.decoding().map(sections -> sections.control().switches()).orElse(List.of());
        BrokerSnapshot snapshot = BrokerSnapshot.capture(config.mqtt(), switches);
        judge(config.mqtt(), switches, snapshot, report);
        config.decoding().ifPresent(sections -> checkOtherTopics(config.mqtt(), sections.control(), report));
        return snapshot;
    }

    private static void checkOtherTopics(MqttConfig mqtt, ControlConfig control, Consumer<Finding> report) {
        List<String> topics = new ArrayList<>(control.publishedTopics());
        if (control.calls()) {
            topics.addAll(List.of(mqtt.topic("call"), mqtt.topic("call/set")));
        }
        new TreeMap<>(mqtt.forbidden(topics))
                .values()
                .forEach(problem -> report.accept(Finding.failed("broker", problem)));
    }

    /** Someone who only tries Occipi on a screen has named no broker, and needs none. */
    static Finding withoutBroker(Config config, String problem) {
        boolean onlyTrying = config.stimulus().driver() == StimulusConfig.Driver.SCREEN
                && !config.mqtt().named()
                && config.decoding()
                        .map(Config.DecodingConfig::control)
                        .filter(control -> control.switches().isEmpty()
                                && control.motions().isEmpty())
                        .isPresent();
        return onlyTrying ? Finding.note("broker", MqttConfig.NONE_NAMED) : Finding.failed("broker", problem);
    }

    /** One finding for each switch. Nothing is switched. */
    public static void checkSwitches(MqttConfig mqtt, List<SwitchConfig> switches, Consumer<Finding> report)
            throws InterruptedException {
        BrokerSnapshot snapshot = BrokerSnapshot.capture(
                mqtt, switches, heard -> switches.stream().allMatch(entry -> answers(entry.protocol(), heard)));
        judge(mqtt, switches, snapshot, report);
    }

    private static void judge(
            MqttConfig mqtt, List<SwitchConfig> switches, BrokerSnapshot snapshot, Consumer<Finding> report) {
        Map<String, String> forbidden = mqtt.forbidden(switches.stream()
                .flatMap(entry -> entry.protocol().sentTopics().stream())
                .toList());
        for (SwitchConfig entry : switches) {
            report.accept(entry.protocol().sentTopics().stream()
                    .flatMap(topic -> Stream.ofNullable(forbidden.get(topic)))
                    .findFirst()
                    .map(problem -> Finding.failed(entry.name(), problem))
                    .orElseGet(() -> checkSwitch(entry, snapshot)));
        }
    }

    /** A retained state may be old, so it counts only for a device that cannot be asked. */
    private static boolean answers(SwitchProtocol protocol, BrokerSnapshot snapshot) {
        return protocol.stateTopics().stream()
                .flatMap(snapshot::messagesOn)
                .anyMatch(message -> !message.retained() || protocol.query().isEmpty());
    }

    private static Finding checkSwitch(SwitchConfig entry, BrokerSnapshot snapshot) {
        SwitchProtocol protocol = entry.protocol();
        for (String topic : protocol.commandTopics()) {
            if (snapshot.messagesOn(topic).anyMatch(Bus.Message::retained)) {
                return Finding.failed(
                        entry.name(),
                        "The broker has retained a command for this switch, which will act again whenever the switch reconnects. Publish an empty retained message to "
                                + topic + " with 'mosquitto_pub -r -n -t TOPIC'.");
            }
        }
        boolean answers = answers(protocol, snapshot);
        for (String topic : protocol.availabilityTopics()) {
            if (snapshot.saysOffline(topic) && (!answers || protocol.query().isEmpty())) {
                return Finding.warning(
                        entry.name(), "The switch is offline, says " + topic + ". Check its power and its network.");
            }
        }
        if (!protocol.canReport()) {
            return Finding.note(entry.name(), "This switch reports no state, so it cannot be checked.");
        }
        if (!answers && snapshot.isZigbeeGroup(protocol)) {
            return Finding.note(entry.name(), "This group reports no state, so it is switched on and off in turn.");
        }
        return answers
                ? Finding.ok(entry.name(), "The switch reports its state.")
                : Finding.warning(
                        entry.name(),
                        "The switch does not answer on "
                                + protocol.stateTopics().get(0)
                                + ". Check that it has power, that its MQTT settings name this broker, and its 'topic' here. A new Mosquitto lets no other device in until it has a 'listener'.");
    }
}
