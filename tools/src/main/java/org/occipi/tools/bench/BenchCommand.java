package org.occipi.tools.bench;

import picocli.CommandLine.Command;

/** {@code occipi bench}. */
@Command(name = "bench")
public final class BenchCommand {}
