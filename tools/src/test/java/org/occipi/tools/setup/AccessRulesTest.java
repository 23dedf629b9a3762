package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.Topics;

class AccessRulesTest {
    private static Config box(String yaml) {
        return SetupContext.check(new YamlDocument(
                "amplifier: {type: synthetic}\nstimulus: {driver: none}\nmqtt: {prefix: anna}\n" + yaml,
                Path.of("box.yaml")));
    }

    private static boolean mayWrite(List<String> rules, String topic) {
        List<String> verdicts = rules.stream()
                .map(rule -> rule.split(" ", 3))
                .filter(rule -> Topics.matches(rule[2], topic))
                .map(rule -> rule[1])
                .toList();
        return !verdicts.contains("deny") && verdicts.stream().anyMatch(verdict -> verdict.endsWith("write"));
    }

    @Test
    void neitherAPlugNorThisBoxCanCommandAnotherBox() {
        for (String prefix : List.of("occipi", "occipi/bedroom", "ben", "house/first floor/ben")) {
            Stream.of(
                            "armed/set",
                            "stimulus/set",
                            "stimulus/lease",
                            "calibration/set",
                            "profile/set",
                            "call/set",
                            "call",
                            "ping",
                            "exoskeleton/command",
                            "exoskeleton/counter")
                    .map(name -> prefix + "/" + name)
                    .forEach(topic -> assertThat(mayWrite(AccessRules.forBox(box("")), topic)
                                    || mayWrite(AccessRules.forPlugs(box("")), topic))
                            .as(topic)
                            .isFalse());
        }
        assertThat(Stream.of("anna/status", "occipi/status"))
                .noneMatch(topic -> mayWrite(AccessRules.forPlugs(box("")), topic));
        assertThat(Stream.of("anna/call", "anna/call/set"))
                .allMatch(topic -> mayWrite(AccessRules.forBox(box("")), topic));
    }

    @Test
    void aBellAndAPublishedKeyOnTopicsOfTheirOwnAreAllowed() {
        Config config = box("""
                switches: {bell: {kind: plain, topic: hall/bell/set}}
                call: {bell: bell}
                control: {targets: {13: {publish: {topic: tv/key, payload: POWER}}}}
                """);
        assertThat(AccessRules.forBox(config)).contains("topic write hall/bell/set", "topic write tv/key");
        assertThat(AccessRules.forPlugs(config)).contains("topic read hall/bell/set", "topic read tv/key");
    }

    @Test
    void noStateTopicLetsThePlugsCommandAnything() {
        for (String topic : List.of(
                "occipi/bedroom/status", "other/stimulus/lease", "other/call/set", "cmnd/heater/POWER", "door/set")) {
            Config config = box("switches: {a: {kind: plain, topic: a, state_topic: '%s'}}".formatted(topic));
            assertThat(mayWrite(AccessRules.forPlugs(config), topic)).as(topic).isFalse();
        }
    }
}
