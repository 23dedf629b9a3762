package org.occipi.tools.doctor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.occipi.hal.serial.PortProblems;

/** The serial port, as far as it can be judged without opening it. */
final class PortCheck {
    private static final String SUBJECT = "port";
    private static final String LATENCY = "latency timer";

    private final Machine machine;
    private final Consumer<Finding> report;

    PortCheck(Machine machine, Consumer<Finding> report) {
        this.machine = machine;
        this.report = report;
    }

    /** False if the port cannot be opened. */
    boolean checkAccess(Path port) {
        Optional<String> problem = PortProblems.find(port);
        if (problem.isPresent()) {
            report.accept(Finding.failed(SUBJECT, problem.get()));
        } else if (port.toString().matches("/dev/tty(USB|ACM)\\d+")) {
            report.accept(
                    Finding.warning(
                            SUBJECT,
                            port
                                    + " can be read and written, but its number may change when the device is replugged. Set 'amplifier.port' to its name from 'ls /dev/serial/by-id/*'."));
        } else {
            report.accept(Finding.ok(SUBJECT, port + " can be read and written."));
        }
        return problem.isEmpty();
    }

    /** Call it once the port has been opened, which asks for a low latency. Only FTDI adapters have the timer. */
    void checkLatency(Path port) {
        Optional<String> milliseconds =
                deviceName(port).flatMap(name -> machine.read("sys/bus/usb-serial/devices/" + name + "/latency_timer"));
        if (milliseconds.isEmpty()) {
            report.accept(Finding.ok(LATENCY, "This kind of port has none."));
        } else if (milliseconds.get().matches("[01]")) {
            report.accept(Finding.ok(LATENCY, milliseconds.get() + " ms."));
        } else {
            report.accept(Finding.warning(
                    LATENCY,
                    milliseconds.get()
                            + " ms, so the EEG arrives in bursts. Occipi's package sets it when the dongle is plugged in: replug it. Otherwise run 'echo 1 | sudo tee /sys/bus/usb-serial/devices/"
                            + deviceName(port).orElseThrow() + "/latency_timer'."));
        }
    }

    private static Optional<String> deviceName(Path port) {
        try {
            return Optional.of(String.valueOf(port.toRealPath().getFileName()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
