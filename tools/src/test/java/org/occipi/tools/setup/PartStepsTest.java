package org.occipi.tools.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.occipi.edge.stimulus.StimulusConfig.Driver;
import org.occipi.edge.web.WebConfig;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.emulator.Fault;
import org.occipi.hal.lsl.internal.LslOutlet;
import org.occipi.hal.synthetic.GazeScript;
import org.occipi.hal.synthetic.SyntheticPerson;
import org.occipi.hal.testing.Await;

/** The amplifier, the lights, the electrodes and the page. */
class PartStepsTest extends FakePiFixture {

    @Test
    void aMissingDongleAndABoardThatIsOffAreMendedInTurn() throws IOException {
        pi.cyton.setFault(Fault.BOARD_OFF);
        Carer carer = new Carer()
                .on("Set the switch on the Cyton's USB dongle to GPIO 6", () -> pi.plugIn(FakePi.DONGLE), "")
                .on("Switch the board to PC and check its batteries", () -> pi.cyton.setFault(Fault.NONE), "");
        SetupContext box = carer.at(pi);

        assertThat(new AmplifierStep(box, null).run()).isTrue();

        assertThat(carer.saw()).contains("8 channels at 250 Hz");
        assertThat(box.settings.text("amplifier.port")).endsWith(FakePi.DONGLE);
    }

    @Test
    void aPortThatIsNotKnownGetsNoCommandUntilTheCarerSaysWhatIsOnIt() throws IOException {
        pi.plugIn("/dev/ttyACM0");
        assertThat(new AmplifierStep(new Carer().absentFrom(pi), null).run()).isFalse();
        Carer carer = new Carer()
                .on("What is on it?", "")
                .on("Try again?", () -> assertThat(pi.cyton.playedS()).isZero(), "")
                .on("What is on it?", "1");
        assertThat(new AmplifierStep(carer.at(pi), null).run()).isTrue();
        assertThat(carer.saw()).containsOnlyOnce("Trying the amplifier");
    }

    @Test
    void aStreamIsOfferedWithItsElectrodesAtTheBackOfTheHead() throws Exception {
        SignalFormat format = new SignalFormat(List.of("Fp1", "Cz", "P7", "O1", "O2"), 256);
        var samples = SyntheticPerson.of(format, List.of(13.0, 17.0), 1).samples(GazeScript.idle());
        try (LslOutlet outlet = new LslOutlet(pi.host.loopback(), "Head set", format, samples, 1, System::nanoTime)) {
            Carer nobody = new Carer();
            SetupContext box = nobody.absentFrom(pi);
            assertThat(new AmplifierStep(box, null).run()).as(nobody.saw()).isTrue();
            assertThat(AmplifierStep.amplifierOf(box.config()).format())
                    .isEqualTo(new SignalFormat(List.of("O1", "O2", "P7"), 256));
            assertThat(outlet.failure()).isEmpty();
        }
    }

    @Test
    void theExtraElectrodeOfAMuseIsAskedForAndThenKept() throws Exception {
        SignalFormat format = new SignalFormat(List.of("TP9", "AF7", "AF8", "TP10", "Right AUX"), 256);
        var samples = SyntheticPerson.of(format, List.of(13.0, 17.0), 1).samples(GazeScript.idle());
        try (LslOutlet outlet = new LslOutlet(pi.host.loopback(), "Muse", format, samples, 1, System::nanoTime)) {
            SetupContext box = new Carer().on("Right AUX", "y").at(pi);
            assertThat(new LslChoice(box).run()).isEmpty();
            SetupContext later = new Carer().absentFrom(pi);
            later.settings = box.settings;
            assertThat(new LslChoice(later).run()).isEmpty();

            assertThat(later.settings.get("amplifier.channels")).get().hasToString("[Oz, TP9, TP10]");
            assertThat(later.settings.get("amplifier.inputs")).get().hasToString("[5, 1, 4]");
            assertThat(outlet.failure()).isEmpty();
        }
    }

    @Test
    void onlyTheTypedWordLetsTheLightsFlicker() throws IOException {
        for (String answer : List.of("", "y", "ok", "no")) {
            SetupContext box = new Carer().on("can cause seizures", answer).at(pi);
            new LightsStep(box, Driver.SCREEN).run();
            assertThat(box.config().stimulus().acknowledged()).isFalse();
        }
        SetupContext unattended = new Carer().absentFrom(pi);
        new LightsStep(unattended, null).run();
        assertThat(unattended.config().stimulus().acknowledged()).isFalse();
        assertThat(pi.gpio.risingEdges(17)).isZero();
    }

    @Test
    void aLightAtTwiceAnothersFrequencyIsAdvisedAgainst() throws IOException {
        SetupContext box = new Carer().absentFrom(pi);
        box.set("stimulus.frequencies", List.of(7.5, 13, 15));
        new LightsStep(box, null).run();
        assertThat(box.openItems()).anyMatch(item -> item.contains("15 Hz is twice 7.5 Hz"));
    }

    @Test
    void consentLastsButNotFromLedsToAScreen() throws IOException {
        SetupContext box = new Carer().absentFrom(pi);
        box.set("stimulus.photosensitivity_acknowledged", true);
        new LightsStep(box, null).run();
        assertThat(box.config().stimulus().acknowledged()).isTrue();
        new LightsStep(box, Driver.SCREEN).run();
        assertThat(box.config().stimulus().acknowledged()).isFalse();
    }

    @Test
    void eachLedLightsAloneAndSteadilyAndOneThatIsNotSeenGetsItsRemedy() throws IOException {
        Carer carer = new Carer()
                .on("Type yes", "Yes")
                .on("light 1", () -> assertThat(lit()).containsExactly(17), "")
                .on("light 2", () -> assertThat(lit()).containsExactly(27), "n")
                .on("header pin 13", "n")
                .on("light 3", () -> assertThat(lit()).containsExactly(22), "")
                .on("buzzer wired to header pin 16", "y");
        SetupContext box = carer.at(pi);

        new LightsStep(box, null).run();

        assertThat(carer.saw()).contains("turn the LED round");
        assertThat(lit()).isEmpty();
        assertThat(Stream.of(17, 27, 22, 23).map(pi.gpio::risingEdges)).containsOnly(1L);
        assertThat(box.config().stimulus().acknowledged()).isTrue();
        assertThat(box.config().stimulus().buzzerPin()).hasValue(23);
        assertThat(box.openItems()).singleElement().asString().contains("light 2");
    }

    @Test
    void anElectrodeWithoutContactIsShownWithItsRemedyUntilItIsMended() {
        pi.plugIn("/dev/occipi-cyton");
        pi.flatInput = 3;
        Carer carer = new Carer();
        Thread mending = new Thread(() -> {
            Await.until("the fault is shown", () -> carer.screen.toString().contains("PO3 is flat"));
            pi.flatInput = -1;
        });
        mending.start();

        assertThat(new ElectrodesStep(carer.at(pi)).run()).isTrue();

        assertThat(carer.saw()).containsSubsequence("PO3 BAD", "Check that its lead is plugged in", "PO3 good", "OK:");
    }

    @Test
    void aCapWithFewerElectrodesDoesWithoutTheOthers() {
        pi.plugIn("/dev/occipi-cyton");
        pi.flatInput = 3;
        Carer carer = new Carer().impatientAt("PO3 is flat").on("have no PO3 at all", "y");
        SetupContext box = carer.at(pi);

        assertThat(new ElectrodesStep(box).run()).isTrue();

        assertThat(box.settings.text())
                .contains("channels: [Oz, O1, O2, POz, PO7, PO8, PO4]", "inputs: [1, 2, 3, 5, 6, 7, 8]");
    }

    @Test
    void theQrCodeHoldsTheLinkWithThePagesKey() throws Exception {
        Carer carer = new Carer().on("on a phone", "y");
        SetupContext box = carer.at(pi);
        PageStep page = new PageStep(box);
        page.ask();
        page.showLink();

        List<String> rows = carer.screen
                .toString()
                .lines()
                .filter(line -> line.contains("\u001b"))
                .map(line -> line.replaceAll("\u001b\\[[\\d;]*m", ""))
                .toList();
        URI link = URI.create(decode(rows));
        WebConfig web = WebConfig.read(box.settings.root().section("web"));
        assertThat(web.address().isAnyLocalAddress()).isTrue();
        assertThat(link.getFragment()).isEqualTo("token=" + web.token());
        assertThat(box.settings.text()).doesNotContain(web.token());
        assertThat(rows).hasSizeLessThan(22);
    }

    private List<Integer> lit() {
        return IntStream.range(0, 28).filter(pi.gpio::isHigh).boxed().toList();
    }

    private static String decode(List<String> rows) throws Exception {
        int scale = 4;
        int width = scale * rows.get(0).length();
        int height = 2 * scale * rows.size();
        int[] pixels = IntStream.range(0, width * height)
                .map(pixel -> {
                    int y = pixel / width / scale;
                    int halves = QrPicture.BLOCKS.indexOf(rows.get(y / 2).charAt(pixel % width / scale));
                    return (halves >> (y % 2) & 1) == 1 ? 0 : 0xFFFFFF;
                })
                .toArray();
        return new QRCodeReader()
                .decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, height, pixels))))
                .getText();
    }
}
