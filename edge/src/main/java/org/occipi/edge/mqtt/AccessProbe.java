package org.occipi.edge.mqtt;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the broker where a login may publish, without publishing there.
 *
 * <p>Under MQTT 3.1.1 a forbidden message is dropped in silence. Under MQTT 5 the broker answers the first half of a
 * QoS 2 exchange with "not authorized", and Mosquitto passes the message on only after the second half, which is never
 * sent. A broker may also pass it on at once, so that is first tried on the box's own ping topic, and such a broker is
 * asked no more. The packets are written here because a client library always completes the exchange.
 */
final class AccessProbe {
    private static final Logger LOG = LoggerFactory.getLogger(AccessProbe.class);
    private static final int TIMEOUT_MS = 3000;
    /** Mosquitto holds 20 unfinished messages for a client. */
    private static final int TOPICS_PER_CONNECTION = 16;

    private static final int CONNECT = 0x10;
    private static final int CONNACK = 0x20;
    private static final int PUBLISH_AT_QOS_2 = Packet.PUBLISH | 0b100;
    private static final int PUBREC = 0x50;
    private static final int SUBSCRIBE = 0x82;
    private static final int SUBACK = 0x90;
    private static final int DISCONNECT = 0xE0;
    private static final int VERSION = 5;
    private static final int CLEAN_START = 0x02;
    private static final int HAS_PASSWORD = 0x40;
    private static final int HAS_USERNAME = 0x80;
    private static final int KEEP_ALIVE_S = 10;
    private static final int NO_PROPERTIES = 0;
    private static final int NOT_AUTHORIZED = 0x87;
    private static final int MAX_PACKETS_TO_SKIP = 100;

    private final DataInputStream in;
    private final OutputStream out;
    private final String heldToken = UUID.randomUUID().toString();
    private int packetId;

    private AccessProbe(Transport transport) throws IOException {
        in = new DataInputStream(transport.getInputStream());
        out = transport.getOutputStream();
    }

    /** Those of the topics that the broker forbids, as far as it tells. Blocks. */
    static SortedSet<String> forbidden(Broker broker, String pingTopic, Collection<String> topics) {
        SortedSet<String> forbidden = new TreeSet<>();
        List<String> all = List.copyOf(Set.copyOf(topics));
        try {
            for (int from = 0; from < all.size(); from += TOPICS_PER_CONNECTION) {
                Transport transport = new Transport(broker, TIMEOUT_MS, PacketLimit.MAX_PACKET_BYTES, () -> {});
                try {
                    transport.start();
                    transport.limitReads();
                    AccessProbe probe = new AccessProbe(transport);
                    probe.logIn(broker);
                    probe.proveThatMessagesAreHeld(pingTopic);
                    for (String topic : all.subList(from, Math.min(all.size(), from + TOPICS_PER_CONNECTION))) {
                        if (!probe.offer(topic, "")) {
                            forbidden.add(topic);
                        }
                    }
                    probe.send(new Packet(DISCONNECT));
                } finally {
                    transport.stop();
                }
            }
        } catch (IOException e) {
            LOG.debug("The broker does not tell what it forbids", e);
        }
        return forbidden;
    }

    static String explain(Broker broker, Collection<String> forbidden) {
        return "The broker's access list drops this box's messages on " + String.join(", ", forbidden)
                + ". Run 'sudo occipi setup', or give "
                + (broker.username() == null ? "anonymous clients" : "the user " + broker.username())
                + (forbidden.size() == 1 ? " the line " : " the lines ")
                + forbidden.stream()
                        .map(topic -> "'topic readwrite " + topic + "'")
                        .collect(Collectors.joining(", "))
                + " in that list.";
    }

    private void logIn(Broker broker) throws IOException {
        String username = broker.username();
        String password = broker.password();
        int flags = CLEAN_START | (username == null ? 0 : HAS_USERNAME) | (password == null ? 0 : HAS_PASSWORD);
        Packet connect = new Packet(CONNECT)
                .text("MQTT")
                .bytes(VERSION, flags, 0, KEEP_ALIVE_S, NO_PROPERTIES)
                .text(Connection.uniqueClientId());
        if (username != null) {
            connect.text(username);
        }
        if (password != null) {
            connect.text(password);
        }
        send(connect);
        byte[] answer = await(CONNACK, "");
        if (answer.length < 2 || answer[1] != 0) {
            throw new IOException("it refuses MQTT 5 or the login");
        }
    }

    /** A later message must come back while the unfinished one has not. */
    private void proveThatMessagesAreHeld(String pingTopic) throws IOException {
        send(new Packet(SUBSCRIBE)
                .bytes(0, ++packetId, NO_PROPERTIES)
                .text(pingTopic)
                .bytes(0));
        await(SUBACK, "");
        if (!offer(pingTopic, heldToken)) {
            throw new IOException("it forbids the ping");
        }
        String laterToken = UUID.randomUUID().toString();
        send(new Packet(Packet.PUBLISH).text(pingTopic).bytes(NO_PROPERTIES), laterToken);
        await(Packet.PUBLISH, laterToken);
    }

    /** False if the broker answers that the topic is forbidden. */
    private boolean offer(String topic, String payload) throws IOException {
        send(new Packet(PUBLISH_AT_QOS_2).text(topic).bytes(0, ++packetId, NO_PROPERTIES), payload);
        byte[] answer = await(PUBREC, "");
        return answer.length < 3 || Byte.toUnsignedInt(answer[2]) != NOT_AUTHORIZED;
    }

    private void send(Packet packet) throws IOException {
        send(packet, "");
    }

    private void send(Packet packet, String payload) throws IOException {
        byte[] bytes = payload.getBytes(StandardCharsets.UTF_8);
        out.write(packet.before(bytes.length));
        out.write(bytes);
        out.flush();
    }

    /** The body of the next packet of this type that ends so. */
    private byte[] await(int type, String ending) throws IOException {
        for (int skipped = 0; skipped < MAX_PACKETS_TO_SKIP; skipped++) {
            int arrived = in.readUnsignedByte() & Packet.TYPE_MASK;
            byte[] body = in.readNBytes(Packet.readLength(in));
            String text = new String(body, StandardCharsets.ISO_8859_1);
            if (text.endsWith(heldToken)) {
                throw new IOException("it passes on unfinished messages");
            }
            if (arrived == type && text.endsWith(ending)) {
                return body;
            }
        }
        throw new IOException("it does not answer");
    }
}
