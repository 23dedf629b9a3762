package org.occipi.tools.recording;

import picocli.CommandLine.Command;

/** {@code occipi convert}. */
@Command(name = "convert")
public final class ConvertCommand {}
