package org.occipi.edge.settings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.settings.internal.SettingsFile.Change;
import org.occipi.hal.io.Json;

/**
 * Both ends of the way by which the installed daemon, which cannot write to /etc, has a change saved. For each
 * connection systemd starts {@code occipi save-settings}, which trusts nothing that it is sent and repeats every check.
 * Each side sends one JSON object, and then closes.
 */
public final class SettingsSocket {
    /** As in occipi-settings.socket. */
    public static final Path INSTALLED = Path.of("/run/occipi-settings.socket");

    private static final int MAX_BYTES = 256 << 10;

    private SettingsSocket() {}

    /** Reads a change, saves it, and returns the answer. */
    public static String serve(InputStream request, SettingsFile file) throws IOException {
        try {
            file.save(Change.read(readObject(request)));
            return Json.write(Json.object("saved", true));
        } catch (ConfigException e) {
            return Json.write(Json.object("error", String.valueOf(e.getMessage())));
        }
    }

    /** Returns once the change is saved. The unit's time limit ends a helper that hangs. */
    static void send(Change change, Path socket) {
        Map<String, Object> answer;
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            Channels.newOutputStream(channel).write(Json.write(change.json()).getBytes(StandardCharsets.UTF_8));
            channel.shutdownOutput();
            answer = readObject(Channels.newInputStream(channel));
        } catch (IOException e) {
            answer = Map.of();
        }
        if (!answer.containsKey("saved")) {
            throw new ConfigException(String.valueOf(answer.getOrDefault(
                    "error",
                    "The service that saves the settings does not answer. Try again, or restart the box."
                            + " \"journalctl -u 'occipi-settings*'\" says why.")));
        }
    }

    private static Map<String, Object> readObject(InputStream in) throws IOException {
        return Json.readObject(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8))
                .orElse(Map.of());
    }
}
