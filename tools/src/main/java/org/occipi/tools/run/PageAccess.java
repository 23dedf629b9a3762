package org.occipi.tools.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.occipi.edge.config.ConfigException;
import org.occipi.edge.config.internal.YamlDocument;
import org.occipi.edge.config.internal.YamlNodes;
import org.occipi.edge.daemon.Config;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.BadInputException;
import org.occipi.hal.io.Json;
import org.occipi.tools.system.Access;

/** Where the page may be served and to whom, as far as a broken configuration lets that be known. */
final class PageAccess {
    private static final String FILE_NAME = "page-access.json";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 1 << 16;
    private static final List<String> KEYS = List.of("enabled", "address", "port", "token", "token_file", "hosts");
    private static final Pattern WEB_SECTION = Pattern.compile("(?m)^web *:.*(\n([ \t#].*)?$)*+");

    /** A value that is no path after a key like these, however it is mistyped, or the login in a URL. */
    private static final Pattern SECRET = Pattern.compile(
            "(?i)(?:tok|pass|pwd|secret)\\w{0,12}[\\s:=\"']{1,8}+(?!/)([^\\s\"',}]{4,})|://([^/\\s]{1,256})@");

    private final Path configFile;
    private final Path memory;

    /** @param stateDir where the rules of the last good start are kept */
    PageAccess(Path configFile, Path stateDir) {
        this.configFile = configFile;
        memory = stateDir.resolve(FILE_NAME);
    }

    /** Notes the rules of a daemon that has started. Writes only when they have changed. */
    void remember(Config config) throws IOException {
        Map<String, Object> rules = Json.object("enabled", false);
        config.decoding().map(Config.DecodingConfig::web).ifPresent(web -> {
            rules.putAll(Json.object(
                    "enabled", web.enabled(), "address", web.address().getHostAddress(), "hosts", web.hosts()));
            Optional.ofNullable(web.port()).ifPresent(port -> rules.put("port", port));
            Optional.ofNullable(web.token()).ifPresent(token -> rules.put("token", token));
        });
        byte[] json = Json.write(Json.object("version", VERSION, "web", rules)).getBytes(StandardCharsets.UTF_8);
        if (!Files.exists(memory) || !Arrays.equals(json, Files.readAllBytes(memory))) {
            Access.ownerOnly().write(memory, json);
        }
    }

    /** The configuration's rules if they can be read, else those of the last good start, else this computer alone. */
    WebConfig rules() {
        WebConfig defaults = WebConfig.read(parse("").root().section("web"));
        return attempt(() -> Config.read(configFile))
                .map(config -> config.decoding()
                        .map(Config.DecodingConfig::web)
                        .orElse(new WebConfig(false, defaults.address(), null, null, List.of())))
                .or(() -> webSection().flatMap(PageAccess::read))
                .or(this::remembered)
                .or(() -> webSection().map(PageAccess::withKnownKeysOnly).flatMap(PageAccess::read))
                .orElse(defaults);
    }

    /** An error may quote the line that is wrong. */
    String withoutSecrets(String message) {
        String clean = message;
        for (Matcher found = SECRET.matcher(text().replaceAll("(?m)(^|\\s)#.*", "")); found.find(); ) {
            clean = clean.replace(found.group(found.group(1) == null ? 2 : 1), "***");
        }
        String token = rules().token();
        return token == null ? clean : clean.replace(token, "***");
    }

    /** Cut out by its lines, if the rest of the file is no YAML. */
    private Optional<YamlDocument> webSection() {
        String text = text();
        return attempt(() -> parse(text))
                .or(() -> WEB_SECTION
                        .matcher(text)
                        .results()
                        .findFirst()
                        .flatMap(cut -> attempt(() -> parse(cut.group()))))
                .filter(document ->
                        attempt(() -> document.root().keys().contains("web")).orElse(false));
    }

    private static YamlDocument withKnownKeysOnly(YamlDocument document) {
        Map<String, Object> known = Json.object();
        document.map("web").forEach((key, value) -> {
            if (KEYS.contains(key)) {
                known.put(key, value);
            }
        });
        return new YamlDocument(Json.write(Json.object("web", known)), document.file());
    }

    private Optional<WebConfig> remembered() {
        try {
            return Json.readObject(memory, MAX_BYTES)
                    .filter(json -> Integer.valueOf(VERSION).equals(json.get("version")))
                    .flatMap(json -> read(parse(Json.write(json))));
        } catch (IOException neverStarted) {
            return Optional.empty();
        }
    }

    private String text() {
        return attempt(() -> YamlNodes.normalise(YamlNodes.readText(configFile)))
                .orElse("");
    }

    private YamlDocument parse(String text) {
        return new YamlDocument(text, configFile);
    }

    private static Optional<WebConfig> read(YamlDocument document) {
        return attempt(() -> WebConfig.read(document.root().section("web")));
    }

    private static <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (ConfigException | BadInputException unusable) {
            return Optional.empty();
        }
    }
}
