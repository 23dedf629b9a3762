package org.occipi.tools.doctor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;

/**
 * The computer under examination, so that a test can stand in for it.
 *
 * @param root where {@code /proc}, {@code /sys} and {@code /boot} are found
 */
record Machine(Path root, Runtime.Version java, String architecture, Path temporaryFolder, Clock wallClock) {
    static Machine local() {
        return new Machine(
                Path.of("/"),
                Runtime.version(),
                System.getProperty("os.arch"),
                Path.of(System.getProperty("java.io.tmpdir")),
                Clock.systemUTC());
    }

    /** A system file's text; nothing if it cannot be read. */
    Optional<String> read(String relative) {
        try {
            return Optional.of(Files.readString(root.resolve(relative), StandardCharsets.ISO_8859_1)
                    .replace('\0', ' ')
                    .strip());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    Optional<String> raspberryPiModel() {
        return read("proc/device-tree/model").filter(model -> model.contains("Raspberry Pi"));
    }
}
