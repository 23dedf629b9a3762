package org.occipi.hal.serial;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the ways in which a port fails to open into words that name the remedy. */
public final class PortProblems {
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;
    private static final int ENOTTY = 25;
    private static final int EHOSTDOWN = 112;

    private PortProblems() {}

    /** What can be told without opening the port. */
    public static Optional<String> find(Path port) {
        try {
            if (!Files.readAttributes(port, BasicFileAttributes.class).isOther()) {
                return Optional.of(notSerial(port));
            }
        } catch (AccessDeniedException e) {
            return Optional.of(forbidden(port));
        } catch (IOException e) {
            return Optional.of(missing(port));
        }
        return Files.isReadable(port) && Files.isWritable(port) ? Optional.empty() : Optional.of(forbidden(port));
    }

    static String explain(Path port, int errno) {
        return switch (errno) {
            case EACCES -> forbidden(port);
            case EAGAIN, EBUSY ->
                "The port " + port + " is in use by another program. Close that program; "
                        + "if it is Occipi's own service, stop it with 'sudo systemctl stop occipi'.";
            case ENOTTY -> notSerial(port);
            case EHOSTDOWN -> "The Bluetooth device on " + port + " does not answer. Switch it on and bring it closer.";
            default ->
                "The port " + port + " does not open (system error " + errno
                        + "). Unplug the device and plug it in again, and check that 'amplifier.port' is its serial port.";
        };
    }

    static String missing(Path port) {
        List<String> present = presentPorts();
        return "The port " + port
                + " does not exist. Plug in the amplifier's dongle or cable, or correct 'amplifier.port'. "
                + (present.isEmpty()
                        ? "No USB serial port is present."
                        : "Present now: " + String.join(", ", present) + ".");
    }

    static String library() {
        return "The serial port library does not load. It is unpacked into " + System.getProperty("java.io.tmpdir")
                + ", which must be writable and not mounted 'noexec'; name another folder with "
                + "OCCIPI_JAVA_OPTS=-Djava.io.tmpdir=FOLDER. This Java is built for " + System.getProperty("os.arch")
                + ".";
    }

    private static String forbidden(Path port) {
        return "No permission for the port " + port + ". Run 'sudo adduser " + System.getProperty("user.name")
                + " dialout', then log in again or restart the Pi.";
    }

    private static String notSerial(Path port) {
        return port + " is not a serial port. Set 'amplifier.port' to one, such as /dev/ttyUSB0. "
                + "To play a recording, set 'amplifier.type: replay'.";
    }

    private static List<String> presentPorts() {
        File[] ports = new File("/dev/serial/by-id").listFiles();
        if (ports == null) {
            ports = new File("/dev").listFiles((folder, name) -> name.matches("(ttyUSB|ttyACM|rfcomm)\\d+"));
        }
        return ports == null
                ? List.of()
                : Stream.of(ports).map(File::getPath).sorted().toList();
    }
}
