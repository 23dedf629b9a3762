package org.occipi.tools.doctor;

import picocli.CommandLine.Command;

/** {@code occipi doctor}. */
@Command(name = "doctor")
public final class DoctorCommand {}
