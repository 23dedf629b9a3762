package org.occipi.tools;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.occipi.edge.config.ConfigException;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.io.FileProblems;
import org.occipi.tools.backup.BackupCommand;
import org.occipi.tools.backup.RestoreCommand;
import org.occipi.tools.bench.BenchCommand;
import org.occipi.tools.calibrate.CalibrateCommand;
import org.occipi.tools.decode.ReplayCommand;
import org.occipi.tools.decode.TrainCommand;
import org.occipi.tools.demo.DemoCommand;
import org.occipi.tools.doctor.DoctorCommand;
import org.occipi.tools.emulate.EmulateCommand;
import org.occipi.tools.erp.ErpCommand;
import org.occipi.tools.evaluate.EvaluateCommand;
import org.occipi.tools.exit.ExitCodes;
import org.occipi.tools.leds.LedsCommand;
import org.occipi.tools.receiver.TestReceiverCommand;
import org.occipi.tools.recording.ConvertCommand;
import org.occipi.tools.recording.InspectCommand;
import org.occipi.tools.run.FaultPageCommand;
import org.occipi.tools.run.JournalStream;
import org.occipi.tools.run.RunCommand;
import org.occipi.tools.run.SaveSettingsCommand;
import org.occipi.tools.setup.SetupCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code occipi} command: its subcommands, and how their failures become messages and exit codes. */
@Command(
        name = "occipi",
        description = "Switches a lamp or moves an exoskeleton when a person looks at a flickering LED.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {

    private Main() {}

    public static void main(String[] args) {
        JournalStream.install();
        System.exit(execute(writer(System.out), writer(System.err), args));
    }

    /** Runs one command and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        // The daemon's class path lacks the desk libraries, and its memory is better spent than on other commands.
        CommandLine line = commandLine(
                switch (args.length > 0 ? args[0] : "") {
                    case "run" -> List.of(RunCommand.class);
                    case "fault-page" -> List.of(FaultPageCommand.class);
                    case "save-settings" -> List.of(SaveSettingsCommand.class);
                    default -> allCommands();
                });
        try {
            return line.setOut(out).setErr(err).execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The whole command tree. */
    public static CommandLine commandLine() {
        return commandLine(allCommands());
    }

    private static List<Class<?>> allCommands() {
        return List.of(
                DemoCommand.class,
                SetupCommand.class,
                RunCommand.class,
                DoctorCommand.class,
                BackupCommand.class,
                RestoreCommand.class,
                LedsCommand.class,
                CalibrateCommand.class,
                TrainCommand.class,
                ReplayCommand.class,
                InspectCommand.class,
                ConvertCommand.class,
                EvaluateCommand.class,
                ErpCommand.class,
                BenchCommand.class,
                TestReceiverCommand.class,
                EmulateCommand.class);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::wrongUsage)
                .setExecutionExceptionHandler(Main::failure);
    }

    private static int wrongUsage(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("occipi: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        if (args.length == 0) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCodes.USAGE;
    }

    private static int failure(Exception problem, CommandLine command, ParseResult parsed) throws Exception {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            int code = exitCode(cause);
            if (code != 0) {
                command.getErr()
                        .println("occipi: "
                                + (cause instanceof IOException io ? FileProblems.explain(io) : cause.getMessage()));
                return code;
            }
        }
        throw problem;
    }

    private static int exitCode(Throwable cause) {
        if (cause instanceof BadInputException) {
            return ExitCodes.BAD_INPUT;
        }
        if (cause instanceof ConfigException) {
            return ExitCodes.BAD_CONFIGURATION;
        }
        if (cause instanceof DeviceException) {
            return ExitCodes.UNAVAILABLE;
        }
        return cause instanceof IOException ? ExitCodes.IO : 0;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"occipi " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
