package org.occipi.tools.demo;

import picocli.CommandLine.Command;

/** {@code occipi demo}. */
@Command(name = "demo")
public final class DemoCommand {}
