package org.occipi.tools.erp;

import picocli.CommandLine.Command;

/** {@code occipi erp}. */
@Command(name = "erp")
public final class ErpCommand {}
