package org.occipi.tools.packaging;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.occipi.hal.io.AtomicFile;
import org.occipi.tools.Main;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help;

/** Writes the shell completion and the manual page from the command tree, so that neither can fall behind it. */
public final class PackageFiles {
    private static final int GZIP_EXTRA_FLAGS = 8;
    private static final byte GZIP_BEST_COMPRESSION = 2;

    private PackageFiles() {}

    /** Takes the changelog to compress, and the folder that stands for the root of the package. */
    public static void main(String[] args) throws IOException {
        CommandLine occipi = Main.commandLine();
        Path share = Path.of(args[1], "usr", "share");
        // The script is sourced, never run, so it must not name an interpreter.
        String completion = AutoComplete.bash("occipi", occipi).replaceFirst("#!.*\\n", "");
        AtomicFile.write(
                share.resolve("bash-completion/completions/occipi"), completion.getBytes(StandardCharsets.UTF_8));
        AtomicFile.write(share.resolve("man/man1/occipi.1.gz"), gzip(manual(occipi)));
        AtomicFile.write(share.resolve("doc/occipi/changelog.gz"), gzip(Files.readString(Path.of(args[0]))));
    }

    private static String manual(CommandLine occipi) {
        StringBuilder page = new StringBuilder("""
                .TH OCCIPI 1
                .SH NAME
                occipi \\- switch a lamp or move an exoskeleton by looking at a flickering LED
                """);
        addCommand(occipi, page);
        return page.append("""
                .SH FILES
                .TP
                /etc/occipi/occipi.yaml
                The service's configuration.
                .TP
                /var/lib/occipi
                Models, profiles, recordings and the history.
                .TP
                /usr/share/doc/occipi
                The guides. Start with getting-started.md, and read safety.md.
                """).toString();
    }

    private static void addCommand(CommandLine command, StringBuilder page) {
        page.append(
                        command.getParent() == null
                                ? ".SH DESCRIPTION"
                                : ".SS " + command.getCommandSpec().qualifiedName())
                .append("\n.nf\n");
        command.setUsageHelpWidth(72)
                .getUsageMessage(Help.Ansi.OFF)
                .lines()
                .forEach(line -> page.append("\\&")
                        .append(line.replace("\\", "\\e").replace("-", "\\-"))
                        .append('\n'));
        page.append(".fi\n");
        command.getSubcommands().values().forEach(subcommand -> addCommand(subcommand, page));
    }

    /** As {@code gzip -9n} does it, which Debian's policy asks for. */
    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(compressed) {
            {
                def.setLevel(Deflater.BEST_COMPRESSION);
            }
        }) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        byte[] bytes = compressed.toByteArray();
        bytes[GZIP_EXTRA_FLAGS] = GZIP_BEST_COMPRESSION;
        return bytes;
    }
}
