package org.occipi.tools.decode;

import picocli.CommandLine.Command;

/** {@code occipi train}. */
@Command(name = "train")
public final class TrainCommand {}
