package org.occipi.tools.recording;

import picocli.CommandLine.Command;

/** {@code occipi inspect}. */
@Command(name = "inspect")
public final class InspectCommand {}
