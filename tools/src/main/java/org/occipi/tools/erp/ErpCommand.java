package org.occipi.tools.erp;

import picocli.CommandLine.Command;

/** {@code occipi erp}. */
@Command(
        name = "erp",
        description = "Analyses P300 and other event-related potentials.",
        subcommands = {ErpEvaluateCommand.class, LeadFieldCommand.class})
public final class ErpCommand {}
