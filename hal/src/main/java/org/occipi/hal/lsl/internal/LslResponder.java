package org.occipi.hal.lsl.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.recording.internal.Numbers;
import org.xml.sax.InputSource;

/** The listening side of an outlet: it holds the ports, answers queries and tells the time. */
final class LslResponder implements Closeable {
    private static final Pattern QUERY = Pattern.compile("LSL:shortinfo\\R(.*)\\R([1-9]\\d{0,4}) (\\S+)\\s*");
    private static final Pattern TIME = Pattern.compile("LSL:timedata\\R(\\S+ \\S+)\\s*");

    private final String name;
    private final SignalFormat format;
    private final LongSupplier nanoClock;

    /** liblsl takes a description with 0 here for invalid. */
    private final double createdS;

    private final String uid = UUID.randomUUID().toString();
    private final DatagramChannel queries = DatagramChannel.open();
    private final DatagramChannel service = DatagramChannel.open();
    private final ServerSocketChannel data = ServerSocketChannel.open();
    private final ByteBuffer datagram = ByteBuffer.allocate(2048);

    LslResponder(InetAddress address, String name, SignalFormat format, LongSupplier nanoClock) throws IOException {
        this.name = name;
        this.format = format;
        this.nanoClock = nanoClock;
        createdS = Math.max(1, nanoClock.getAsLong() * 1e-9);
        try {
            queries.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(new InetSocketAddress(address, LslProtocol.QUERY_PORT))
                    .configureBlocking(false);
            bindInRange(service, address);
            bindInRange(data, address);
            service.configureBlocking(false);
            data.configureBlocking(false);
        } catch (IOException e) {
            close();
            throw e;
        }
        // Loading the XPath engine can take longer than a receiver waits for its answer.
        satisfies("");
    }

    private static void bindInRange(NetworkChannel channel, InetAddress address) throws IOException {
        for (int port = LslProtocol.QUERY_PORT + 1; channel.getLocalAddress() == null; port++) {
            try {
                channel.bind(new InetSocketAddress(address, port));
            } catch (BindException taken) {
                if (port == LslProtocol.LAST_PORT) {
                    throw taken;
                }
            }
        }
    }

    String uid() {
        return uid;
    }

    /** Answers a waiting datagram on each port, and returns a new connection if there is one. */
    @Nullable
    SocketChannel poll() throws IOException {
        answer(queries);
        answer(service);
        return data.accept();
    }

    private void answer(DatagramChannel channel) throws IOException {
        if (!(channel.receive(datagram.clear()) instanceof InetSocketAddress sender)) {
            return;
        }
        String text = StandardCharsets.UTF_8.decode(datagram.flip()).toString();
        Matcher query = QUERY.matcher(text);
        Matcher time = TIME.matcher(text);
        if (query.matches() && Integer.parseInt(query.group(2)) <= 65_535 && satisfies(query.group(1))) {
            channel.send(
                    StandardCharsets.UTF_8.encode(query.group(3) + LslProtocol.LINE_END + description(false)),
                    new InetSocketAddress(sender.getAddress(), Integer.parseInt(query.group(2))));
        } else if (time.matches()) {
            String now = Numbers.label(nanoClock.getAsLong() * 1e-9);
            channel.send(StandardCharsets.UTF_8.encode(" " + time.group(1) + " " + now + " " + now), sender);
        }
    }

    /** A query is an XPath predicate on the description. */
    private boolean satisfies(String predicate) {
        try {
            String path = "boolean(/info" + (predicate.isBlank() ? "" : "[" + predicate + "]") + ")";
            InputSource xml = new InputSource(new StringReader(description(true)));
            return Boolean.parseBoolean(
                    XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml));
        } catch (XPathExpressionException malformed) {
            return false;
        }
    }

    String description(boolean withChannels) {
        String channels = format.channels().stream()
                .map(label -> "<channel><label>" + escaped(label)
                        + "</label><unit>microvolts</unit><type>EEG</type></channel>")
                .collect(Collectors.joining("", "<channels>", "</channels>"));
        return """
                <?xml version="1.0"?>
                <info><name>%1$s</name><type>EEG</type><channel_count>%2$s</channel_count>
                <channel_format>double64</channel_format><source_id>occipi-%1$s</source_id>
                <nominal_srate>%3$s</nominal_srate><version>1.1</version><created_at>%8$s</created_at>
                <uid>%4$s</uid><session_id>default</session_id><hostname>occipi</hostname>
                <v4address/><v4data_port>%5$s</v4data_port><v4service_port>%6$s</v4service_port>
                <v6address/><v6data_port>%5$s</v6data_port><v6service_port>%6$s</v6service_port>
                <desc>%7$s</desc></info>
                """.formatted(
                        escaped(name),
                        format.channelCount(),
                        Numbers.label(format.rateHz()),
                        uid,
                        data.socket().getLocalPort(),
                        service.socket().getLocalPort(),
                        withChannels ? channels : "",
                        Numbers.label(createdS));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", "?");
    }

    @Override
    public void close() throws IOException {
        try (queries;
                service) {
            data.close();
        }
    }
}
