package org.occipi.tools.emulate;

import picocli.CommandLine.Command;

/** {@code occipi emulate}. */
@Command(name = "emulate")
public final class EmulateCommand {}
