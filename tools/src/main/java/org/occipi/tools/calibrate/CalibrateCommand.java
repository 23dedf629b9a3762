package org.occipi.tools.calibrate;

import picocli.CommandLine.Command;

/** {@code occipi calibrate}. */
@Command(name = "calibrate")
public final class CalibrateCommand {}
