package org.occipi.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.edge.config.YamlFile;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.amplifier.Wiring;
import org.occipi.hal.emulator.CytonEmulator;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.emulator.MemoryPort;
import org.occipi.hal.serial.Port;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SignalComponent;
import org.occipi.hal.synthetic.SyntheticPerson;

class AmplifierCheckTest {
    private static final List<String> NAMES = SyntheticPerson.OCCIPITAL;
    private static final SyntheticPerson PERSON = SyntheticPerson.of(new SignalFormat(NAMES, 250), List.of(), 1);

    private final AtomicLong clock = new AtomicLong();
    private final List<Finding> findings = new ArrayList<>();

    @Test
    void aSoundCytonPassesWithItsFigures() {
        check(emulator((frame, timeS) -> {}));

        assertThat(findings).extracting(Finding::verdict).containsOnly(Finding.Verdict.OK);
        assertThat(about("amplifier")).contains("firmware v3.1.2");
        assertThat(about("link")).contains("0.0 %", "250.0 samples a second");
        assertThat(NAMES).allSatisfy(name -> assertThat(about(name)).isEqualTo("OK Impedance 5 kOhm. No mains hum."));
    }

    @Test
    void namesEachElectrodesOwnFault() {
        CytonEmulator device = emulator((frame, timeS) -> {
            frame[2] += 120 * Math.sin(2 * Math.PI * 60.05 * timeS);
            frame[3] = 0;
            frame[4] += 150_000;
        });
        device.setImpedanceOhms(1, Double.POSITIVE_INFINITY);
        device.setImpedanceOhms(2, 200_000);
        device.setImpedanceOhms(6, 3_000_000);

        check(device);

        assertThat(about("Oz")).startsWith("FAILED").contains("railed");
        assertThat(about("O1")).startsWith("WARNING").contains("200 kOhm");
        assertThat(about("O2")).startsWith("WARNING").contains("120 uV at 60 Hz");
        assertThat(about("PO3")).startsWith("FAILED").contains("flat");
        assertThat(about("POz")).startsWith("WARNING").contains("near the amplifier's limit");
        assertThat(about("PO7")).startsWith("FAILED").contains("hardly touches");
        assertThat(about("PO4")).startsWith("OK");
    }

    @Test
    void reportsLostPacketsAndAClockThatIsOff() {
        AtomicReference<CytonEmulator> device = new AtomicReference<>();
        device.set(emulator(
                (frame, timeS) -> device.get().dropBytes(timeS > 1 && timeS < 9 && timeS % 1 == 0 ? 330 : 0)));
        device.get().setSpeed(1.02);

        check(device.get());

        assertThat(about("link"))
                .contains("WARNING 3.1 % of the samples were lost", "WARNING The amplifier's clock gives 255.0");
    }

    @Test
    void aBoardThatIsOffIsOneFailure() {
        CytonEmulator device = emulator((frame, timeS) -> {});
        device.setFault(Fault.BOARD_OFF);

        check(device);

        assertThat(findings).hasSize(1);
        assertThat(about("amplifier")).startsWith("FAILED").contains("Switch the board to PC");
    }

    private static CytonEmulator emulator(SignalComponent fault) {
        return new CytonEmulator(Cyton.Board.ALONE, PERSON.format(), PERSON.samples(GazeScript.idle(), fault));
    }

    private void check(CytonEmulator device) {
        AmplifierConfig config = AmplifierConfig.read(
                YamlFile.parse("{type: cyton, port: /p, channels: " + NAMES + "}", Path.of("a.yaml")));
        Port port = new MemoryPort(device, clock::get, clock::addAndGet);
        new AmplifierCheck(config, clock::get, findings::add)
                .check(new Cyton(port, Cyton.Board.ALONE, Wiring.inOrder(NAMES), Cyton.DEFAULT_GAIN, clock::get));
    }

    private String about(String subject) {
        return findings.stream()
                .filter(finding -> finding.subject().equals(subject))
                .map(finding -> finding.verdict() + " " + finding.text())
                .collect(Collectors.joining("\n"));
    }
}
