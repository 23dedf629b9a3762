package org.occipi.tools.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The settings of the computer's own Mosquitto, from its main file and those that it includes. */
public final class MosquittoConf {
    private static final Set<String> OTHER_AUTHENTICATION = Set.of(
            "auth_plugin",
            "plugin",
            "global_plugin",
            "plugin_load",
            "psk_file",
            "clientid_prefixes",
            "listener_allow_anonymous");
    /** When true, a listener's own settings or a client's certificate decide who it is. */
    private static final Set<String> OTHER_IDENTITY = Set.of(
            "per_listener_settings", "use_identity_as_username", "use_subject_as_username", "use_username_as_clientid");

    private static final Set<String> LOOPBACK = Set.of("127.0.0.1", "localhost", "::1");

    private final List<Setting> settings = new ArrayList<>();

    private record Setting(String key, String value) {}

    public MosquittoConf(Path mainFile) throws IOException {
        read(mainFile);
        for (String folder : all("include_dir")) {
            try (Stream<Path> files = Files.list(Path.of(folder))) {
                for (Path file : files.filter(name -> name.toString().endsWith(".conf"))
                        .sorted()
                        .toList()) {
                    read(file);
                }
            }
        }
    }

    public Optional<Path> includeFolder() {
        return last("include_dir").map(Path::of);
    }

    public Optional<Path> passwordFile() {
        return last("password_file").map(Path::of);
    }

    public Optional<Path> accessList() {
        return last("acl_file").map(Path::of);
    }

    /** Whom it runs as when root starts it. */
    public String user() {
        return last("user").orElse("mosquitto");
    }

    /** Without one, Mosquitto serves only this computer. */
    public boolean hasListener() {
        return Stream.of("listener", "port", "bind_address")
                .anyMatch(key -> last(key).isPresent());
    }

    public boolean listensOn(int port) {
        return Stream.concat(all("listener").stream(), all("port").stream())
                .anyMatch(value -> value.matches(port + "(\\s.*)?"));
    }

    public boolean isReachableFromNetwork() {
        return all("listener").stream().anyMatch(value -> !LOOPBACK.contains(value.replaceFirst("^\\d+\\s*", "")))
                || (last("port").isPresent()
                        && !LOOPBACK.contains(last("bind_address").orElse("")));
    }

    /** Whether the file says so. Without any listener it does so unasked, for this computer alone. */
    public boolean allowsAnonymous() {
        return last("allow_anonymous").equals(Optional.of("true"));
    }

    /** Whether one password file and one access list decide for everyone, so that adding to them is all it takes. */
    public boolean hasPlainAuthentication() {
        return settings.stream()
                .noneMatch(setting -> OTHER_AUTHENTICATION.contains(setting.key())
                        || (OTHER_IDENTITY.contains(setting.key())
                                && !setting.value().equals("false")));
    }

    /** Whether someone has decided who may get in. */
    public boolean hasAuthentication() {
        return Stream.of("password_file", "acl_file", "allow_anonymous")
                .anyMatch(key -> last(key).isPresent());
    }

    private void read(Path file) throws IOException {
        for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
            String[] words = line.strip().split("\\s+", 2);
            if (words.length == 2 && !words[0].startsWith("#")) {
                settings.add(new Setting(words[0], words[1]));
            }
        }
    }

    private List<String> all(String key) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .map(Setting::value)
                .toList();
    }

    private Optional<String> last(String key) {
        return all(key).stream().reduce((first, second) -> second);
    }
}
