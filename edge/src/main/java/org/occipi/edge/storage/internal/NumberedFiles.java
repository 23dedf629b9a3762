package org.occipi.edge.storage.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder that are named {@code 000012[-anything].suffix}. Numbers order them, as a Pi's clock jumps. */
public record NumberedFiles(Path folder, String suffix) {
    private static final Pattern NUMBERED = Pattern.compile("(\\d{6,15})(?:-[\\w-]*)?(\\.\\w+)");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmm", Locale.ROOT);

    public List<Path> newestFirst() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> numberOf(file) >= 0)
                    .sorted(Comparator.comparingLong(this::numberOf).reversed())
                    .toList();
        }
    }

    /** A name that sorts after all others. */
    public Path next() throws IOException {
        return next("");
    }

    /** The same, with the local time in it for people to read. */
    public Path next(Clock clock) throws IOException {
        return next("-" + STAMP.format(clock.instant().atZone(ZoneId.systemDefault())));
    }

    private Path next(String note) throws IOException {
        List<Path> files = newestFirst();
        long number = files.isEmpty() ? 1 : numberOf(files.get(0)) + 1;
        return folder.resolve(String.format(Locale.ROOT, "%06d%s%s", number, note, suffix));
    }

    private long numberOf(Path file) {
        Matcher name = NUMBERED.matcher(String.valueOf(file.getFileName()));
        return name.matches() && name.group(2).equals(suffix) ? Long.parseLong(name.group(1)) : -1;
    }
}
