package org.occipi.tools.setup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.mqtt.MqttConfig;
import org.occipi.tools.system.Access;

/** What the steps share: the terminal, the computer, and the settings as they stand so far. */
final class SetupContext {
    static final String SERVICE = "occipi";

    /** Without those that are mistaken for each other when a password is copied by hand. */
    private static final String SECRET_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";

    final Terminal terminal;
    final Host host;
    final UndoLog changes;
    /** Whether nobody has chosen these settings: there is no file, or it is as the package brings it. */
    final boolean isFirstRun;

    YamlDocument settings;
    private final List<String> skipped = new ArrayList<>();
    private boolean partFailed;

    SetupContext(Terminal terminal, Host host, UndoLog changes, YamlDocument settings) {
        this.terminal = terminal;
        this.host = host;
        this.changes = changes;
        this.settings = settings;
        isFirstRun = !Files.exists(settings.file()) || settings.text().equals(packagedText());
    }

    static String packagedText() {
        try (InputStream in = Objects.requireNonNull(SetupContext.class.getResourceAsStream("occipi.yaml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only then are the service and Mosquitto looked after. For any other file nothing is touched but its folder. */
    boolean isInstalledBox() {
        return settings.file().equals(host.installedConfig());
    }

    boolean managesService() {
        return isInstalledBox() && host.hasSystemd();
    }

    void set(String path, Object value) {
        settings = settings.with(path, value);
    }

    Config config() {
        return check(settings);
    }

    /** Reads all but the files with secrets, which their own steps can make anew. */
    static Config check(YamlDocument settings) {
        return Config.read(settings.without("mqtt.password_file")
                .without("mqtt.ca_file")
                .without("web")
                .root());
    }

    /** What is wrong with an answer, without the line of a file that is not yet written. */
    static String cause(RuntimeException problem) {
        return String.valueOf(problem.getMessage()).replaceFirst("^.*?, line \\d+: ", "");
    }

    MqttConfig mqtt() {
        return MqttConfig.read(settings.root().section("mqtt"));
    }

    /** Notes, for the summary, something that is not done. */
    void leaveOpen(String what) {
        skipped.add(what);
    }

    /** As {@link #leaveOpen}, for a part that failed its check. */
    void leaveFailed(String what) {
        leaveOpen(what);
        partFailed = true;
    }

    List<String> openItems() {
        return List.copyOf(skipped);
    }

    boolean hasFailedPart() {
        return partFailed;
    }

    Path storeSecret(String name, String secret) throws IOException {
        return store(name, "", (secret + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Stores a file beside the configuration, where only its owner and the service can read it. Overwrites nothing. */
    Path store(String name, String extension, byte[] content) throws IOException {
        Path file = unusedName(settings.file().resolveSibling(name), extension);
        changes.write(file, content, isInstalledBox() ? Access.readableBy(SERVICE) : Access.ownerOnly());
        return file;
    }

    /** The name, or the first of {@code name-2}, {@code name-3} and so on that is free. */
    static Path unusedName(Path stem, String extension) {
        Path file = Path.of(stem + extension);
        for (int number = 2; Files.exists(file); number++) {
            file = Path.of(stem + "-" + number + extension);
        }
        return file;
    }

    /** Nearly five bits a letter. */
    static String newSecret(int letters) {
        return new SecureRandom()
                .ints(letters, 0, SECRET_LETTERS.length())
                .mapToObj(index -> SECRET_LETTERS.substring(index, index + 1))
                .collect(Collectors.joining());
    }
}
