package org.occipi.tools.decode;

import picocli.CommandLine.Command;

/** {@code occipi replay}. */
@Command(name = "replay")
public final class ReplayCommand {}
