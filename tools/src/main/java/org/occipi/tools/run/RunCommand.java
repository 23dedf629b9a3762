package org.occipi.tools.run;

import picocli.CommandLine.Command;

/** {@code occipi run}. */
@Command(name = "run")
public final class RunCommand {}
