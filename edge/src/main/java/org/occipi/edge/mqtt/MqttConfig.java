package org.occipi.edge.mqtt;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.occipi.edge.config.Section;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Text;

/**
 * The {@code mqtt} section: the broker, and the prefix of this box's topics.
 *
 * @param named false if there is no such section, so that the broker is only the default one
 */
public record MqttConfig(Broker broker, String prefix, boolean named) {
    /** What to say when nothing answers at a broker that nobody has named. */
    public static final String NONE_NAMED =
            "No broker is set up, so selections show only on the page. Switches and events need one: run 'occipi setup'.";

    private static final int MAX_PASSWORD_BYTES = 4096;

    public MqttConfig(Broker broker, String prefix) {
        this(broker, prefix, true);
    }

    public static MqttConfig read(Section mqtt) {
        mqtt.allow("url", "prefix", "username", "password_file", "ca_file");
        BrokerAddress address = BrokerAddress.parse(mqtt.text("url", "tcp://127.0.0.1:1883"))
                .orElseThrow(
                        () -> mqtt.error(
                                "url",
                                "must look like tcp://127.0.0.1:1883, or ssl://broker.local:8883 for TLS. A login goes in 'username' and 'password_file'."));
        String prefix = readPrefix(mqtt);
        if (mqtt.path("password_file").isPresent()
                && mqtt.optionalText("username").isEmpty()) {
            throw mqtt.error("password_file", "needs a 'username' beside it.");
        }
        if (mqtt.path("ca_file").isPresent() && !address.tls()) {
            throw mqtt.error("ca_file", "has no effect without TLS. Start 'url' with ssl://.");
        }
        return new MqttConfig(
                new Broker(
                        address,
                        mqtt.optionalText("username").orElse(null),
                        mqtt.path("password_file")
                                .map(file -> password(mqtt, file))
                                .orElse(null),
                        mqtt.path("ca_file").map(file -> trust(mqtt, file)).orElse(null)),
                prefix,
                !mqtt.keys().isEmpty());
    }

    /** The prefix alone, for which no file is opened. */
    public static String readPrefix(Section mqtt) {
        return Topics.check(mqtt, "prefix", mqtt.text("prefix", "occipi").replaceFirst("/$", ""));
    }

    /** One of this box's topics. */
    public String topic(String name) {
        return prefix + "/" + name;
    }

    /** Logs in, and sends a message to itself under the prefix. Returns what is wrong and what to do, if anything. */
    public Optional<String> probe() {
        return diagnose().map(BrokerFault::message);
    }

    /** The same, for a caller that acts on the kind of fault. */
    public Optional<BrokerFault> diagnose() {
        return broker.diagnose(topic("ping"));
    }

    /**
     * Those of the topics on which the broker drops this box's messages, each with the cause and its remedy. Nothing
     * reaches a device. Empty too for a broker that does not tell.
     */
    public Map<String, String> forbidden(Collection<String> topics) {
        return AccessProbe.forbidden(broker, topic("ping"), topics).stream()
                .collect(Collectors.toMap(topic -> topic, topic -> AccessProbe.explain(broker, List.of(topic))));
    }

    private static String password(Section mqtt, Path file) {
        try {
            return Text.read(file, MAX_PASSWORD_BYTES)
                    .lines()
                    .filter(line -> !line.isBlank())
                    .findFirst()
                    .orElseThrow(() -> mqtt.error("password_file", "is empty. Put the password on its first line."));
        } catch (IOException e) {
            throw mqtt.error("password_file", "cannot be read: " + FileProblems.explain(e));
        }
    }

    private static SSLContext trust(Section mqtt, Path file) {
        try {
            return Broker.trusting(file);
        } catch (IOException e) {
            throw mqtt.error("ca_file", "cannot be read: " + FileProblems.explain(e));
        } catch (GeneralSecurityException e) {
            throw mqtt.error("ca_file", "must be the authority's certificate in PEM form (" + e.getMessage() + ").");
        }
    }
}
