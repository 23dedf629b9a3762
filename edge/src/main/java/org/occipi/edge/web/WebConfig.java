package org.occipi.edge.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.occipi.edge.config.Section;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Text;

/**
 * The {@code web} section.
 *
 * @param port null for {@link #DEFAULT_PORT} or, if that is taken, any; 0 for any
 * @param token what every request for data must carry; null only on loopback
 * @param hosts further names under which the page may be opened, in lower case
 */
public record WebConfig(
        boolean enabled,
        InetAddress address,
        @Nullable Integer port,
        @Nullable String token,
        List<String> hosts) {
    public static final int DEFAULT_PORT = 8131;

    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,256}");
    private static final Pattern HOST_NAME = Pattern.compile("[a-z0-9_-]+(\\.[a-z0-9_-]+)*");
    private static final int MAX_TOKEN_FILE_BYTES = 4096;
    private static final String MAKE_TOKEN = " Make one with: openssl rand -hex 16";

    public WebConfig {
        hosts = List.copyOf(hosts);
    }

    /** For this computer alone, without a token. */
    public static WebConfig loopback(int port) {
        return new WebConfig(true, InetAddress.getLoopbackAddress(), port, null, List.of());
    }

    public static WebConfig read(Section web) {
        web.allow("enabled", "address", "port", "token", "token_file", "hosts");
        boolean enabled = web.flag("enabled", true);
        String text = web.text("address", "localhost");
        InetAddress address = text.equalsIgnoreCase("localhost") ? InetAddress.getLoopbackAddress() : literal(text);
        if (address == null) {
            throw web.error(
                    "address", "must be an IP address: 127.0.0.1 for this computer, or 0.0.0.0 for the network.");
        }
        List<String> hosts = web.texts("hosts").stream()
                .map(host -> host.toLowerCase(Locale.ROOT))
                .toList();
        if (!hosts.stream().allMatch(HOST_NAME.asMatchPredicate())) {
            throw web.error("hosts", "must list bare names such as occipi.fritz.box, without http:// or a port.");
        }
        String token = token(web);
        if (enabled && token == null && !(address.isLoopbackAddress() && hosts.isEmpty())) {
            throw web.error(
                    hosts.isEmpty() ? "address" : "hosts",
                    "lets other computers reach the page, so 'web.token' or 'web.token_file' is needed." + MAKE_TOKEN);
        }
        return new WebConfig(enabled, address, web.has("port") ? web.integer("port", 0, 0, 65535) : null, token, hosts);
    }

    /** Where a program on this computer finds the page, if it listens on this port. */
    public URI localUri(int boundPort) {
        String host = (address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address).getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + boundPort + "/");
    }

    /** Leaves the token out of logs. */
    @Override
    public String toString() {
        return "WebConfig[" + address + ", port " + port + "]";
    }

    /** The address that the text spells out, or null. It never asks a name server. */
    static @Nullable InetAddress literal(String text) {
        String octet = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
        String bare = text.replaceFirst("^\\[(.*)]$", "$1");
        try {
            if (text.matches(octet + "(\\." + octet + "){3}")) {
                return InetAddress.getByName(text);
            }
            return bare.matches("[\\p{XDigit}]*:[\\p{XDigit}:.]+") ? InetAddress.getByName("[" + bare + "]") : null;
        } catch (UnknownHostException malformed) {
            return null;
        }
    }

    private static @Nullable String token(Section web) {
        Optional<String> inline = web.optionalText("token");
        Optional<Path> file = web.path("token_file");
        if (inline.isPresent() && file.isPresent()) {
            throw web.error("token", "cannot stand beside 'token_file'. Remove one.");
        }
        String token = file.map(path -> contentOf(web, path)).or(() -> inline).orElse(null);
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw web.error(
                    inline.isPresent() ? "token" : "token_file",
                    "must hold 16 to 256 letters, digits or ASCII signs, without spaces." + MAKE_TOKEN);
        }
        return token;
    }

    private static String contentOf(Section web, Path file) {
        try {
            return Text.read(file, MAX_TOKEN_FILE_BYTES).strip();
        } catch (IOException e) {
            throw web.error("token_file", "cannot be read: " + FileProblems.explain(e));
        }
    }
}
