package org.occipi.hal.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. Its absence skips the test with the reason, except in CI, where it fails. */
public final class Needs {
    private Needs() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("occipi.root", "..")).toAbsolutePath().normalize();
    }

    /** A file or folder of the reference material beside the checkout. */
    public static Path shared(String relative) {
        Path path = root().resolveSibling("shared").resolve(relative);
        require(Files.exists(path), "needs ../shared/" + relative);
        return path;
    }

    /** An installed program. */
    public static String program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "needs the program " + name);
        return found.orElseThrow().toString();
    }

    private static void require(boolean present, String reason) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        Assumptions.assumeTrue(present, reason);
    }
}
