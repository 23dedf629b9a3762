package org.occipi.edge.evidence;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.occipi.edge.model.Model;
import org.occipi.edge.model.ModelFile;

/** The model that decodes a new person from the first seconds. */
public final class GenericModel {
    private static final String RESOURCE = "generic.model";

    private GenericModel() {}

    /** The one in the jar, fitted to the CC0 recordings of Kalunga, Chevallier and colleagues. */
    public static Model builtIn() {
        try (InputStream in = GenericModel.class.getResourceAsStream(RESOURCE)) {
            if (in == null) {
                throw new IllegalStateException("the build lacks " + RESOURCE);
            }
            return ModelFile.read(in, "built-in " + RESOURCE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
