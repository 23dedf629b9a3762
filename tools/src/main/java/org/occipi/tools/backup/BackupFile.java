package org.occipi.tools.backup;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.AtomicFile;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Json;
import org.occipi.tools.system.Access;

/** The line {@code occipi-backup 1 sha256=...}, and the ZIP archive that it covers: the files, and a list of them. */
final class BackupFile implements Closeable {
    static final long MAX_BYTES = 512L << 20;
    static final int MAX_ITEMS = 20_000;

    private static final String MAGIC = "occipi-backup ";
    private static final int VERSION = 1;
    private static final Pattern HEADER = Pattern.compile(MAGIC + "(\\d{1,6}) (?:sha256=(\\p{XDigit}{64})\n)?");
    private static final int HEADER_BYTES = header(new byte[32]).length;
    private static final String LIST = "contents.json";
    private static final int MAX_LIST_BYTES = 8 << 20;
    private static final String LIMITS = (MAX_BYTES >> 20) + " MiB or " + MAX_ITEMS + " files";

    private final Path file;
    private final ZipFile zip;
    private final List<Item> items = new ArrayList<>();

    private BackupFile(Path file) throws IOException {
        this.file = file;
        zip = new ZipFile(file.toFile());
    }

    /** Writes the file whole or not at all, for its owner alone. */
    static void write(Path file, Map<Item, Path> sources) throws IOException {
        if (Files.exists(file) && !(Files.isRegularFile(file) && isBackupOrEmpty(file))) {
            throw new IOException(file + " exists and is no backup, so it is left alone. Name a new file.");
        }
        AtomicFile.write(file, draft -> {
            Access.createPrivate(draft);
            MessageDigest digest = sha256();
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                out.write(new byte[HEADER_BYTES]);
                try (ZipOutputStream archive = new ZipOutputStream(new DigestOutputStream(out, digest))) {
                    pack(sources, archive);
                }
            }
            Files.write(draft, header(digest.digest()), StandardOpenOption.WRITE);
        });
    }

    private static void pack(Map<Item, Path> sources, ZipOutputStream archive) throws IOException {
        List<Object> listed = new ArrayList<>();
        long bytes = 0;
        for (Map.Entry<Item, Path> source : sources.entrySet()) {
            if (!source.getKey().folder()) {
                try (InputStream in = Files.newInputStream(source.getValue())) {
                    archive.putNextEntry(new ZipEntry(source.getKey().name()));
                    bytes += copy(in, archive, MAX_BYTES - bytes + 1);
                } catch (NoSuchFileException deletedByTheDaemonMeanwhile) {
                    continue;
                }
            }
            listed.add(source.getKey().toJson());
            if (bytes > MAX_BYTES || listed.size() > MAX_ITEMS) {
                throw new IOException("A backup holds at most " + LIMITS + ", and " + source.getValue()
                        + " goes beyond that. Delete profiles that are not needed.");
            }
        }
        archive.putNextEntry(new ZipEntry(LIST));
        archive.write(Json.write(Json.object("items", listed)).getBytes(StandardCharsets.UTF_8));
    }

    /** Checks all of it, and throws {@link BadInputException} if it is damaged or no backup. */
    static BackupFile open(Path file) throws IOException {
        try {
            checkDigest(file);
        } catch (IOException e) {
            throw new BadInputException("Cannot read the backup: " + FileProblems.explain(e), e);
        }
        BackupFile backup = null;
        try {
            backup = new BackupFile(file);
            backup.readList();
            return backup;
        } catch (IOException | BadInputException e) {
            if (backup != null) {
                backup.close();
            }
            throw e instanceof BadInputException refusal ? refusal : damaged(file);
        }
    }

    private static void checkDigest(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(
                    file + " is a folder, pipe or device. Name the file that 'occipi backup' wrote.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            Matcher header = HEADER.matcher(new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1));
            if (!header.lookingAt()) {
                throw new BadInputException(
                        file + " is not an Occipi backup. Name the file that 'occipi backup' wrote.");
            }
            if (Integer.parseInt(header.group(1)) > VERSION) {
                throw new BadInputException(file + " is from a newer Occipi. Upgrade this one first.");
            }
            // Data that cannot be compressed grows a little.
            if (Files.size(file) > MAX_BYTES + 2L * MAX_LIST_BYTES) {
                throw tooLarge(file);
            }
            MessageDigest digest = sha256();
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            if (Integer.parseInt(header.group(1)) != VERSION
                    || !HexFormat.of().formatHex(digest.digest()).equals(header.group(2))) {
                throw damaged(file);
            }
        }
    }

    private void readList() throws IOException {
        String text = new String(read(LIST, MAX_LIST_BYTES), StandardCharsets.UTF_8);
        if (!(Json.readObject(text).orElse(Map.of()).get("items") instanceof List<?> listed)) {
            throw damaged(file);
        }
        Set<String> names = new HashSet<>();
        long bytes = 0;
        for (Object json : listed) {
            Item item = Item.fromJson(json).filter(any -> names.add(any.name())).orElseThrow(() -> damaged(file));
            items.add(item);
            bytes += item.folder()
                    ? 0
                    : Math.min(MAX_BYTES + 1, entry(item.name()).getSize());
            if (bytes > MAX_BYTES || items.size() > MAX_ITEMS) {
                throw tooLarge(file);
            }
        }
    }

    /** Each folder comes before what it holds. */
    List<Item> items() {
        return items;
    }

    byte[] read(String name, int maxBytes) throws IOException {
        if (entry(name).getSize() > maxBytes) {
            throw damaged(file);
        }
        try (InputStream in = zip.getInputStream(entry(name))) {
            return in.readNBytes(maxBytes);
        }
    }

    void extract(Item item, OutputStream out) throws IOException {
        ZipEntry entry = entry(item.name());
        try (InputStream in = zip.getInputStream(entry)) {
            if (copy(in, out, entry.getSize() + 1) != entry.getSize()) {
                throw damaged(file);
            }
        } catch (ZipException e) {
            throw damaged(file);
        }
    }

    BadInputException damaged() {
        return damaged(file);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private ZipEntry entry(String name) {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null || entry.getSize() < 0) {
            throw damaged(file);
        }
        return entry;
    }

    private static long copy(InputStream in, OutputStream out, long maxBytes) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long copied = 0;
        for (int count = 0; count >= 0 && copied < maxBytes; count = in.read(buffer)) {
            out.write(buffer, 0, count);
            copied += count;
        }
        return copied;
    }

    private static boolean isBackupOrEmpty(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1);
            return start.isEmpty() || start.equals(MAGIC);
        }
    }

    private static BadInputException damaged(Path file) {
        return new BadInputException(file + " is damaged or incomplete. Copy it again from the original.");
    }

    private static BadInputException tooLarge(Path file) {
        return new BadInputException(file + " holds over " + LIMITS + ", which no backup does. Is it the right file?");
    }

    private static byte[] header(byte[] digest) {
        return (MAGIC + VERSION + " sha256=" + HexFormat.of().formatHex(digest) + "\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
