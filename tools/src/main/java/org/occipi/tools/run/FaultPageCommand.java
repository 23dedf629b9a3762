package org.occipi.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.occipi.edge.web.FaultPage;
import org.occipi.edge.web.WebConfig;
import org.occipi.tools.cli.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code occipi fault-page}, which occipi-fault.service runs. It ends when the daemon should be tried again. */
@Command(name = "fault-page", hidden = true, description = "Serves a page that says why the daemon did not start.")
public final class FaultPageCommand extends CommandBase implements Callable<Integer> {
    /** A device may only be late at boot. Later the page matters more, and each try takes it away for a while. */
    private static final long FIRST_RETRY_S = 10;

    private static final long LATER_RETRY_S = 60;

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The YAML configuration.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        ServiceFolders folders = ServiceFolders.of(System.getenv())
                .orElseThrow(() -> usageError("This command is for occipi-fault.service."));
        Optional<StartFault> fault = StartFault.read(folders.runtime());
        if (fault.isEmpty()) {
            return 0;
        }
        Optional<FaultPage> page = open(new PageAccess(file, folders.state()), fault.get());
        try {
            TimeUnit.SECONDS.sleep(
                    !fault.get().mayPass() ? Long.MAX_VALUE : fault.get().repeated() ? LATER_RETRY_S : FIRST_RETRY_S);
        } finally {
            page.ifPresent(FaultPage::close);
        }
        return 0;
    }

    private Optional<FaultPage> open(PageAccess access, StartFault fault) {
        WebConfig rules = access.rules();
        String remedy = fault.mayPass()
                ? " Occipi tries again every minute."
                : " When that is mended, switch the box off and on, or run: sudo systemctl restart occipi";
        try {
            return rules.enabled()
                    ? Optional.of(new FaultPage(rules, access.withoutSecrets(fault.cause()) + remedy))
                    : Optional.empty();
        } catch (IOException e) {
            note("The page cannot listen (" + e.getMessage() + "). Check 'web.address' and 'web.port'.");
            return Optional.empty();
        }
    }
}
