package org.occipi.tools.evaluate;

import picocli.CommandLine.Command;

/** {@code occipi evaluate}. */
@Command(name = "evaluate")
public final class EvaluateCommand {}
