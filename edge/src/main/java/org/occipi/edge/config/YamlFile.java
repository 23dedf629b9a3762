package org.occipi.edge.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.occipi.hal.io.FileProblems;
import org.occipi.hal.io.Text;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads a YAML file into its top section. */
public final class YamlFile {
    private static final int MAX_BYTES = 256 << 10;
    private static final int MAX_NESTING = 24;
    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setMaxAliasesForCollections(0)
            .build();

    private YamlFile() {}

    public static Section read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new ConfigException(
                        file + " is larger than 256 KiB, which no configuration needs. Is it the right file?");
            }
            return parse(Text.decode(bytes), file);
        } catch (IOException e) {
            throw new ConfigException("Cannot read the configuration " + file + ": " + FileProblems.explain(e), e);
        }
    }

    /** Parses text as if it stood in this file, against whose folder relative paths resolve. */
    public static Section parse(String text, Path file) {
        // Text pasted from a page or a word processor brings spaces and quotes that only look like YAML's.
        String plain = text.replaceAll("[\u00A0\u2007\u202F]", " ").replaceAll("[\uFEFF\u200B]", "");
        try {
            checkNesting(plain, file);
            return new Section(
                    file, "", 1, new Compose(SETTINGS).composeString(plain).orElse(null));
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
            throw new ConfigException(
                    file + ", line " + line + ": this is not valid YAML (" + e.getProblem()
                            + "). Indent with spaces, not tabs, put a space after each colon, and close every bracket and quote.",
                    e);
        } catch (YamlEngineException e) {
            throw new ConfigException(
                    file + " is not valid YAML (" + e.getMessage() + "). Save it as plain text, without aliases.", e);
        }
    }

    /** The composer recurses, so depth is measured first on the flat stream of events. */
    private static void checkNesting(String text, Path file) {
        int depth = 0;
        for (Event event : new Parse(SETTINGS).parseString(text)) {
            if (event instanceof CollectionEndEvent) {
                depth--;
            } else if (event instanceof CollectionStartEvent && ++depth > MAX_NESTING) {
                throw new ConfigException(file + " nests more than " + MAX_NESTING + " levels deep. Flatten it.");
            }
        }
    }
}
