package org.occipi.hal.lsl.internal;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.occipi.hal.DeviceException;
import org.occipi.hal.recording.internal.Numbers;
import org.occipi.hal.recording.internal.xdf.StreamInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one computer that is asked for streams. Queries go to it alone, by unicast, and so do connections, whatever
 * address an answer names.
 */
public final class LslHost {
    public static final String DEFAULT = "127.0.0.1";

    private static final Logger LOG = LoggerFactory.getLogger(LslHost.class);
    private static final long FIRST_WAIT_MS = 50;
    private static final long LAST_WAIT_MS = 400;
    private static final long MAX_OVERTIME_MS = 2000;
    private static final int MAX_STREAMS = 64;
    private static final int MAX_DATAGRAM_BYTES = 65_536;
    private static final int MAX_DESCRIPTION_BYTES = 1 << 20;
    private static final int CLOCK_PROBES = 5;
    private static final Pattern CLOCK_ANSWER = Pattern.compile("\\s*\\d+ (\\S+) (\\S+) (\\S+)\\s*");

    private final String name;
    private final InetAddress address;

    /** The streams that answered, and what was wrong with each answer that could not be read. */
    record Answers(List<StreamInfo> streams, Set<String> faults) {}

    private LslHost(String name, InetAddress address) {
        this.name = name;
        this.address = address;
    }

    /** Looks a name or address up, and sends nothing to it. */
    public static LslHost of(String name) throws DeviceException {
        try {
            // Senders always speak IPv4, and IPv6 only if they are set up for it.
            InetAddress address = Stream.of(InetAddress.getAllByName(name))
                    .min(Comparator.comparingInt(each -> each.getAddress().length))
                    .orElseThrow();
            if (address.isMulticastAddress()
                    || address.isAnyLocalAddress()
                    || address.getHostAddress().equals("255.255.255.255")) {
                throw new DeviceException(
                        name + " is not one computer. Give the name or address of the one that sends the EEG.");
            }
            return new LslHost(name, address);
        } catch (UnknownHostException e) {
            throw new DeviceException(
                    "The computer '" + name + "' is unknown. Check amplifier.host, or give its address.", e);
        }
    }

    /** Every stream that it offers, with the channels' labels, in order of name. Takes up to a second. */
    public List<LslStream> streams() throws DeviceException {
        List<LslStream> streams = new ArrayList<>();
        for (StreamInfo brief : query().streams()) {
            try {
                streams.add(LslStream.of(brief.isSignal() ? describe(brief) : brief));
            } catch (IOException e) {
                LOG.debug("A stream is listed without its labels", e);
                streams.add(LslStream.of(brief));
            }
        }
        return streams;
    }

    InetAddress address() {
        return address;
    }

    Answers query() throws DeviceException {
        Map<String, StreamInfo> byUid = new HashMap<>();
        Set<String> faults = new TreeSet<>();
        // Only who got the query knows this, so nobody else can answer.
        String id = Long.toString(new SecureRandom().nextLong() >>> 1);
        try (DatagramSocket socket = datagramSocket()) {
            byte[] query = LslProtocol.lines("LSL:shortinfo", "session_id='default'", socket.getLocalPort() + " " + id);
            // Datagrams get lost, so even after an answer the query goes out once more.
            boolean last = false;
            for (long waitMs = FIRST_WAIT_MS; waitMs <= LAST_WAIT_MS && !last; waitMs *= 2) {
                last = !byUid.isEmpty() || !faults.isEmpty();
                for (int port = LslProtocol.QUERY_PORT; port <= LslProtocol.LAST_PORT; port++) {
                    socket.send(new DatagramPacket(query, query.length, address, port));
                }
                long endNs = System.nanoTime() + waitMs * 1_000_000L;
                for (String answer = receive(socket, endNs); answer != null; answer = receive(socket, endNs)) {
                    String[] idAndXml = answer.split("\\R", 2);
                    if (idAndXml.length == 2 && idAndXml[0].strip().equals(id) && byUid.size() < MAX_STREAMS) {
                        try {
                            StreamInfo info = parse(idAndXml[1]);
                            byUid.put(info.field("uid"), info);
                        } catch (ProtocolException e) {
                            faults.add(String.valueOf(e.getMessage()));
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw new DeviceException(
                    name + " cannot be asked for streams (" + e.getMessage()
                            + "). Check the network, and that amplifier.host names one computer.",
                    e);
        }
        return new Answers(
                byUid.values().stream()
                        .sorted(Comparator.comparing(StreamInfo::name))
                        .toList(),
                faults);
    }

    /** The whole description, with the channels. */
    StreamInfo describe(StreamInfo brief) throws IOException {
        try (LslConnection connection = connect(brief)) {
            connection.send(LslProtocol.lines("LSL:fullinfo"));
            StreamInfo full = parse(new String(connection.readToEnd(MAX_DESCRIPTION_BYTES), StandardCharsets.UTF_8));
            if (!full.field("uid").equals(brief.field("uid"))) {
                throw new IOException("another stream has taken its port");
            }
            return full;
        }
    }

    LslConnection connect(StreamInfo stream) throws IOException {
        return new LslConnection(new InetSocketAddress(address, port(stream, "data")));
    }

    /** How far the sender's clock is ahead of this one, by the quickest of a few round trips; NaN if it does not say. */
    double clockOffsetS(StreamInfo stream, LongSupplier nanoClock) {
        double offsetS = Double.NaN;
        double quickestS = Double.POSITIVE_INFINITY;
        try (DatagramSocket socket = datagramSocket()) {
            for (int probe = 0; probe < CLOCK_PROBES; probe++) {
                byte[] request =
                        LslProtocol.lines("LSL:timedata", probe + " " + Numbers.label(nanoClock.getAsLong() * 1e-9));
                socket.send(new DatagramPacket(request, request.length, address, port(stream, "service")));
                String text = receive(socket, System.nanoTime() + LAST_WAIT_MS * 1_000_000L);
                double nowS = nanoClock.getAsLong() * 1e-9;
                // An answer repeats when it was asked for, so a late one to an earlier probe is of use too.
                Matcher answer = CLOCK_ANSWER.matcher(text == null ? "" : text);
                double sentS = answer.matches() ? Numbers.parse(answer.group(1)) : Double.NaN;
                if (nowS - sentS < quickestS) {
                    quickestS = nowS - sentS;
                    offsetS = (Numbers.parse(answer.group(2)) - sentS + Numbers.parse(answer.group(3)) - nowS) / 2;
                }
            }
        } catch (IOException e) {
            LOG.debug("The sender does not tell its time", e);
        }
        return offsetS;
    }

    private static StreamInfo parse(String xml) throws ProtocolException {
        try {
            StreamInfo info = StreamInfo.parse(xml);
            if (!info.field("uid").matches("[!-~]+")) {
                throw new ProtocolException("its description has no valid uid");
            }
            return info;
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("its description " + e.getMessage());
        }
    }

    private int port(StreamInfo stream, String kind) throws ProtocolException {
        double port = Numbers.parse(stream.field((address.getAddress().length == 4 ? "v4" : "v6") + kind + "_port"));
        if (!(port >= 1 && port <= 65_535)) {
            throw new ProtocolException("its description has no valid " + kind + " port");
        }
        return (int) port;
    }

    /** The system then refuses a network's broadcast address too, which cannot be told by its digits. */
    private DatagramSocket datagramSocket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, address.isLoopbackAddress() ? address : null);
        socket.setBroadcast(false);
        return socket;
    }

    private static @Nullable String receive(DatagramSocket socket, long endNs) throws IOException {
        long leftMs = (endNs - System.nanoTime()) / 1_000_000;
        // Answers that wait are read after a pause of this thread too, but a flood of them must end.
        if (leftMs < -MAX_OVERTIME_MS) {
            return null;
        }
        DatagramPacket packet = new DatagramPacket(new byte[MAX_DATAGRAM_BYTES], MAX_DATAGRAM_BYTES);
        socket.setSoTimeout((int) Math.max(1, leftMs));
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException silence) {
            return null;
        }
        return new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8);
    }
}
