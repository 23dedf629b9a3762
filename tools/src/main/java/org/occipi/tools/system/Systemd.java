package org.occipi.tools.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The computer's services. Each command returns what went wrong, if anything.
 *
 * @param root where its programs are found
 */
public record Systemd(Path root) {
    public static final String OCCIPI = "occipi";

    /** Runs in place of a daemon that could not start. */
    public static final String FAULT_PAGE = "occipi-fault";

    public boolean isRunning() {
        return Files.isDirectory(root.resolve("run/systemd/system"));
    }

    /** Also while it starts, or waits between two attempts. */
    public boolean isActive(String service) {
        return systemctl("is-active", service)
                .map(state -> state.lines().anyMatch("activating"::equals))
                .orElse(true);
    }

    public Optional<String> systemctl(String... arguments) {
        return call("systemctl", arguments);
    }

    /**
     * Has systemd start Occipi as soon as this process has ended, however it ends. Neither a lost terminal nor a kill
     * then leaves the person without their box. Starting one that runs does nothing.
     */
    public Optional<String> startOccipiAfterThisProcess() {
        long pid = ProcessHandle.current().pid();
        return call(
                "systemd-run",
                "--quiet",
                "--collect",
                "--unit=occipi-resume-" + pid,
                "--description=Starts Occipi again after a pause",
                "/bin/sh",
                "-c",
                "tail --pid=" + pid + " -s 0.2 -f /dev/null; exec systemctl start --no-block " + OCCIPI);
    }

    private Optional<String> call(String name, String... arguments) {
        if (!isRunning()) {
            return Optional.of("This system does not run systemd.");
        }
        Path program = root.resolve("usr/bin").resolve(name);
        List<String> words = new ArrayList<>(List.of(arguments));
        words.add(0, (Files.exists(program) ? program : root.resolve("bin").resolve(name)).toString());
        return run(ProcessBuilder.Redirect.PIPE, words);
    }

    /** Neither Ctrl-C nor a lost terminal reaches the program, so that it is never left half done. */
    public static Optional<String> run(ProcessBuilder.Redirect input, List<String> words) {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh"));
        command.addAll(words);
        try {
            Process process = new ProcessBuilder(command)
                    .redirectInput(input)
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            return process.onExit().join().exitValue() == 0 ? Optional.empty() : Optional.of(output);
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
