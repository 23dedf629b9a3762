package org.occipi.tools.run;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The folders that systemd gives the unit. They are known even when the configuration cannot be read. */
record ServiceFolders(Path runtime, Path state) {
    static Optional<ServiceFolders> of(Map<String, String> environment) {
        String runtime = environment.get("RUNTIME_DIRECTORY");
        String state = environment.get("STATE_DIRECTORY");
        // A unit may list several.
        return runtime == null || state == null
                ? Optional.empty()
                : Optional.of(new ServiceFolders(Path.of(runtime.split(":", 2)[0]), Path.of(state.split(":", 2)[0])));
    }
}
