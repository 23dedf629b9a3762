package org.occipi.tools.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.occipi.edge.daemon.Config;
import org.occipi.hal.DeviceException;
import org.occipi.hal.gpio.Gpio;
import org.occipi.tools.system.Systemd;

/**
 * The computer that is set up.
 *
 * @param root where {@code /etc}, {@code /dev} and {@code systemctl} are found
 * @param privileged whether this process may change the system's files
 * @param loopback the address at which its own programs offer streams
 */
record Host(Path root, boolean privileged, Pins pins, String loopback) {
    private static final int HOME_FIELD = 5;

    /** Opens the header's pins. */
    @FunctionalInterface
    interface Pins {
        Gpio open() throws DeviceException;
    }

    Path path(String absolute) {
        return root.resolve(absolute.substring(1));
    }

    Path installedConfig() {
        return path(Config.INSTALLED);
    }

    Systemd systemd() {
        return new Systemd(root);
    }

    boolean hasSystemd() {
        return systemd().isRunning();
    }

    boolean isActive(String service) {
        return systemd().isActive(service);
    }

    /** A path as a shell would read it. Under sudo, {@code ~} is the home of the user who typed it. */
    Path typedPath(String typed) throws IOException {
        if (!typed.startsWith("~")) {
            return Path.of(typed).toAbsolutePath();
        }
        String[] parts = typed.substring(1).split("/", 2);
        String user = parts[0].isEmpty()
                ? System.getenv().getOrDefault("SUDO_USER", System.getProperty("user.name"))
                : parts[0];
        String home = Files.readAllLines(path("/etc/passwd"), StandardCharsets.ISO_8859_1).stream()
                .map(line -> line.split(":", -1))
                .filter(account -> account.length > HOME_FIELD && account[0].equals(user))
                .map(account -> account[HOME_FIELD])
                .findFirst()
                .orElse(parts[0].isEmpty() ? System.getProperty("user.home") : "~" + user);
        return Path.of(home, parts.length > 1 ? parts[1] : "").toAbsolutePath();
    }

    /** Returns what went wrong, if anything. */
    Optional<String> systemctl(String verb, String service) {
        return systemd().systemctl(verb, service);
    }

    /** Whether input and output are both a terminal. What System.console() says of that differs between Javas. */
    static boolean hasTerminal() throws IOException, InterruptedException {
        return new ProcessBuilder("/bin/sh", "-c", "test -t 0 && test -t 1")
                        .inheritIO()
                        .start()
                        .waitFor()
                == 0;
    }

    /** Shows or hides what is typed. */
    static void setEcho(boolean on) {
        Systemd.run(ProcessBuilder.Redirect.INHERIT, List.of("stty", on ? "echo" : "-echo"));
    }
}
