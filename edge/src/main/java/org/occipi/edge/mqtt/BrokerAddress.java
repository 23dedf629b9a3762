package org.occipi.edge.mqtt;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the broker listens, and whether it speaks TLS there. */
public record BrokerAddress(String host, int port, boolean tls) {
    private static final Pattern URL = Pattern.compile(
            "(?:(tcp|mqtt|ssl|tls|mqtts)://)?(?:\\[([0-9a-f:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?/?",
            Pattern.CASE_INSENSITIVE);
    private static final Set<String> TLS_SCHEMES = Set.of("ssl", "tls", "mqtts");

    /** Reads {@code tcp://host:1883} or {@code ssl://host:8883}; the port may be left out. */
    public static Optional<BrokerAddress> parse(String url) {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean tls =
                parts.group(1) != null && TLS_SCHEMES.contains(parts.group(1).toLowerCase(Locale.ROOT));
        int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : tls ? 8883 : 1883;
        String host = parts.group(2) != null ? parts.group(2) : parts.group(3);
        return port >= 1 && port <= 65535 ? Optional.of(new BrokerAddress(host, port, tls)) : Optional.empty();
    }

    @Override
    public String toString() {
        return (tls ? "ssl://" : "tcp://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
