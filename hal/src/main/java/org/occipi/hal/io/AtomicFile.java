package org.occipi.hal.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a crash, a power cut or a full disk leaves either the old content or the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes the new content into a file that is not yet in place. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path draft) throws IOException;
    }

    public static void write(Path file, byte[] content) throws IOException {
        write(file, draft -> Files.write(draft, content));
    }

    public static void write(Path file, Content content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = target.getParent();
        if (folder == null || (Files.exists(target) && !Files.isRegularFile(target))) {
            throw new IOException(file + " is not an ordinary file. Name a file to write.");
        }
        Files.createDirectories(folder);
        // A fixed name, so that the drafts of killed processes do not pile up.
        Path draft = folder.resolve("." + target.getFileName() + ".part");
        try {
            content.writeTo(draft);
            force(draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        force(folder);
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
