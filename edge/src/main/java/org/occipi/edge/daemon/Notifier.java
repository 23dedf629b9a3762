package org.occipi.edge.daemon;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Talks to systemd through {@code systemd-notify}, since the JDK has no Unix datagram sockets. */
final class Notifier {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    private static final long TIMEOUT_S = 6;

    private final @Nullable String socket;
    private final long watchdogNs;
    private boolean warned;

    /** Does nothing unless the environment has {@code NOTIFY_SOCKET}. */
    Notifier(Map<String, String> environment) {
        socket = environment.get("NOTIFY_SOCKET");
        String microseconds = environment.getOrDefault("WATCHDOG_USEC", "");
        watchdogNs = microseconds.matches("\\d{1,15}") ? Long.parseLong(microseconds) * 1000 : 0;
    }

    /** How long systemd waits for a sign of life; 0 without a watchdog. */
    long watchdogNs() {
        return socket == null ? 0 : watchdogNs;
    }

    void send(String assignment) {
        if (socket == null) {
            return;
        }
        ProcessBuilder command = new ProcessBuilder("systemd-notify", assignment)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().put("NOTIFY_SOCKET", socket);
        try {
            Process process = command.start();
            if (!process.waitFor(TIMEOUT_S, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            } else if (process.exitValue() != 0) {
                warn("it ended with status " + process.exitValue());
            }
        } catch (IOException e) {
            warn(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void warn(String cause) {
        if (!warned) {
            warned = true;
            LOG.warn("systemd-notify failed: {}. The unit needs NotifyAccess=all.", cause);
        }
    }
}
