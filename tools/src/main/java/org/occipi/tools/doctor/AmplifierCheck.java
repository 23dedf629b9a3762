package org.occipi.tools.doctor;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.occipi.edge.amplifier.AmplifierConfig;
import org.occipi.hal.BadInputException;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.amplifier.Amplifier;
import org.occipi.hal.amplifier.Cyton;
import org.occipi.hal.io.Json;
import org.occipi.hal.lsl.internal.LslHost;
import org.occipi.hal.lsl.internal.LslStream;

/** The amplifier: its handshake, its link, and each electrode. */
public final class AmplifierCheck {
    private static final String SUBJECT = "amplifier";
    private static final String LINK = "link";

    /** Long enough for the electrode monitor to settle, and for the sample clock to be measured. */
    private static final int CAPTURE_S = 9;

    /** By what loss costs on recorded people: about a hit in a hundred at the first, and up to one in ten at the second. */
    private static final double NOTABLE_LOSS = 0.03;

    private static final double CRIPPLING_LOSS = 0.3;

    /** A selection needs about four seconds without a gap. */
    private static final int CRIPPLING_GAPS = 2;

    private static final double NOTABLE_WAIT_S = 0.3;
    private static final double NOTABLE_RATE_ERROR = 0.005;

    private final AmplifierConfig config;
    private final LongSupplier nanoClock;
    private final Consumer<Finding> report;

    public AmplifierCheck(AmplifierConfig config, LongSupplier nanoClock, Consumer<Finding> report) {
        this.config = config;
        this.nanoClock = nanoClock;
        this.report = report;
    }

    public void findBoard(Amplifier amplifier) {
        if (!(amplifier instanceof Cyton cyton)) {
            report.accept(Finding.note("radio", "Only a Cyton has radio channels to search."));
            return;
        }
        try {
            OptionalInt channel = cyton.findRadioChannel();
            report.accept(
                    channel.isPresent()
                            ? Finding.ok(
                                    "radio",
                                    "A board answers on channel " + channel.getAsInt()
                                            + ", and the dongle stays there. If other Cytons are near, make sure that it is yours.")
                            : Finding.failed(
                                    "radio",
                                    "No board answers on any channel. Switch the board to PC, fit fresh batteries, and put it beside the dongle."));
        } catch (DeviceException e) {
            report.accept(Finding.failed("radio", e));
        }
    }

    /** False if the amplifier did not open. */
    public boolean check(Amplifier amplifier) {
        boolean opened = false;
        try (amplifier) {
            amplifier.open();
            opened = true;
            SignalFormat format = amplifier.format();
            report.accept(Finding.ok(
                    SUBJECT,
                    "It answers" + (amplifier instanceof Cyton cyton ? " with firmware " + cyton.firmware() : "") + ": "
                            + format.channelCount() + " channels at " + Json.hertz(format.rateHz())
                            + " Hz. Keep still while it is measured."));
            ContactMonitor contacts = new ContactMonitor(config, amplifier, nanoClock);
            SignalCapture capture = contacts.capture(CAPTURE_S);
            Finding loss = judgeLoss(capture.lostShare(), capture.gaps());
            report.accept(loss);
            checkTiming(capture, amplifier.measuredRateHz());
            ContactMonitor.whole(capture).ifPresent(report);
            for (int channel = 0; channel < format.channelCount(); channel++) {
                double kilohms = amplifier instanceof Cyton cyton && loss.verdict() != Finding.Verdict.FAILED
                        ? cyton.measureImpedanceOhms(channel) / 1000
                        : Double.NaN;
                report.accept(contacts.electrode(capture, channel, kilohms));
            }
        } catch (DeviceException | BadInputException e) {
            report.accept(Finding.failed(SUBJECT, e));
        }
        return opened;
    }

    /** Lists what a computer offers over Lab Streaming Layer. False if it cannot be asked. */
    boolean listStreams(String host) {
        try {
            for (LslStream stream : LslHost.of(host).streams()) {
                String labels = stream.labels().isEmpty() ? "" : ": " + String.join(", ", stream.labels());
                report.accept(Finding.note("LSL stream", host + " offers " + stream.summary() + labels + "."));
            }
            return true;
        } catch (DeviceException e) {
            report.accept(Finding.failed(SUBJECT, e));
            return false;
        }
    }

    /** The gaps are those of one capture. */
    static Finding judgeLoss(double lostShare, int gaps) {
        String loss = String.format(Locale.ROOT, "%.1f %% of the samples were lost.", 100 * lostShare);
        String remedy =
                " Charge the amplifier, and put its dongle on an extension lead near it, away from the Pi and from Wi-Fi routers.";
        if (lostShare > CRIPPLING_LOSS || gaps >= CRIPPLING_GAPS) {
            String how = gaps > 0 ? " Long gaps keep restarting the decoding." : "";
            return Finding.failed(LINK, loss + how + " Many selections will be missed." + remedy);
        }
        if (gaps > 0) {
            return Finding.warning(LINK, loss + " One gap was long enough to restart the decoding." + remedy);
        }
        return lostShare > NOTABLE_LOSS
                ? Finding.warning(LINK, loss + " That costs a few selections in a hundred." + remedy)
                : Finding.ok(LINK, loss);
    }

    private void checkTiming(SignalCapture capture, double measuredRateHz) {
        if (capture.longestWaitS() > NOTABLE_WAIT_S) {
            report.accept(Finding.warning(
                    LINK,
                    String.format(
                            Locale.ROOT,
                            "Samples came in bursts up to %.1f s apart, which delays every selection. "
                                    + (config.serialPort().isPresent()
                                            ? "See to the latency timer, and plug the device in without a hub."
                                            : "Make the sending program send smaller chunks, and prefer a cable to Wi-Fi."),
                            capture.longestWaitS())));
        }
        if (Double.isFinite(measuredRateHz)) {
            String rate =
                    String.format(Locale.ROOT, "The amplifier's clock gives %.1f samples a second.", measuredRateHz);
            report.accept(
                    Math.abs(measuredRateHz / capture.format().rateHz() - 1) > NOTABLE_RATE_ERROR
                            ? Finding.warning(
                                    LINK,
                                    rate + " That is far enough from "
                                            + Json.hertz(capture.format().rateHz())
                                            + " to shift the flicker's frequencies. " + rateRemedy(measuredRateHz))
                            : Finding.ok(LINK, rate));
        }
    }

    private String rateRemedy(double measuredRateHz) {
        return config.lslHost().isPresent()
                ? "Correct the rate in the program that sends it. If the amplifier's own rate is "
                        + Math.round(measuredRateHz) + ", you can instead give that as 'amplifier.true_rate'."
                : "Let the amplifier reach room temperature, and check 'amplifier.type'.";
    }
}
