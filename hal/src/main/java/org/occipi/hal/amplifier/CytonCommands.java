package org.occipi.hal.amplifier;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.occipi.hal.DeviceException;
import org.occipi.hal.internal.DeviceFault;

/** The Cyton's text commands, in the dialect of the firmware that answered. For a board that is not streaming. */
final class CytonCommands {
    static final String END = "$$$";

    private static final Pattern FIRMWARE = Pattern.compile("firmware: *(v?(\\d{1,3})[.\\d]*)");
    private static final String INPUT_NAMES = "12345678QWERTYUI";
    private static final int RESET_ATTEMPTS = 3;
    private static final long RESET_LIMIT_MS = 5000;
    private static final long REPLY_LIMIT_MS = 2000;
    private static final long OPTIONAL_REPLY_LIMIT_MS = 500;
    private static final long FIRST_FIRMWARE_PACE_MS = 20;

    private final CommandChannel line;
    private final String subject;
    private final String firmware;
    private final int generation;
    private final boolean daisy;

    private CytonCommands(CommandChannel line, String subject, String banner) {
        this.line = line;
        this.subject = subject;
        Matcher version = FIRMWARE.matcher(banner);
        boolean stated = version.find();
        this.firmware = stated ? version.group(1) : "v1";
        this.generation = stated ? Integer.parseInt(version.group(2)) : 1;
        this.daisy = banner.contains("on daisy");
    }

    /** Resets the board to its default channel settings, and learns from its banner what it is. */
    static CytonCommands reset(CommandChannel line, String subject) throws DeviceException {
        String lastReply = "";
        for (int attempt = 0; attempt < RESET_ATTEMPTS; attempt++) {
            line.send("v");
            String reply = line.receive(END, RESET_LIMIT_MS);
            String text = reply.toLowerCase(Locale.ROOT);
            if (text.contains("openbci") && text.indexOf(END, text.indexOf("openbci")) >= 0) {
                return new CytonCommands(line, subject, text);
            }
            lastReply = reply.isEmpty() ? lastReply : reply;
            line.drain();
        }
        throw explainNoBanner(subject, lastReply, line);
    }

    private static DeviceException explainNoBanner(String subject, String lastReply, CommandChannel line)
            throws DeviceException {
        if (lastReply.isEmpty()) {
            return new DeviceException(subject
                    + " does not answer. Set the dongle's switch to GPIO 6 (not RESET) and the board's switch to PC, "
                    + "and check that this port is the dongle's.");
        }
        if (lastReply.contains("Failure")) {
            OptionalInt channel = new CytonRadio(line).channel();
            return DeviceFault.OUT_OF_REACH.exception(subject
                    + " is off or out of reach: only its dongle answers. Switch the board to PC and check its batteries. "
                    + "If it is on, it may not be on the dongle's radio channel"
                    + (channel.isPresent() ? " (" + channel.getAsInt() + ")" : "")
                    + ": 'occipi doctor --find-board' looks for it.");
        }
        return new DeviceException(subject + " answers with " + CommandChannel.quote(lastReply)
                + " and not as an OpenBCI board. Check 'amplifier.type' and 'amplifier.port'.");
    }

    String firmware() {
        return firmware;
    }

    boolean hasDaisy() {
        return daisy;
    }

    /** Undoes what a reset leaves as another program set it. Older firmware would misread these as other commands. */
    void restoreModes() throws DeviceException {
        if (generation >= 3) {
            // Starting the stream would correct the rate too, but would then forget the channel settings.
            String rate = ask("~~", OPTIONAL_REPLY_LIMIT_MS);
            if (rate.contains("Hz") && !rate.contains("250Hz")) {
                require("~6");
                // That resets the converter, and only a reset of the board sets the impedance tone up again.
                reset(line, subject);
            }
            ask("/0", OPTIONAL_REPLY_LIMIT_MS);
        }
        if (generation >= 2) {
            ask(">", OPTIONAL_REPLY_LIMIT_MS);
        }
    }

    void ignoreDaisy() throws DeviceException {
        require("c");
    }

    /** A normal input, against the reference on SRB2 and in the bias sum. */
    void setGain(int input, int gain) throws DeviceException {
        require("x" + INPUT_NAMES.charAt(input - 1) + "0" + Cyton.GAINS.indexOf(gain) + "0110X");
    }

    /** An open input would otherwise add its noise to the bias, and so to every electrode. */
    void powerDown(int input) throws DeviceException {
        require("x" + INPUT_NAMES.charAt(input - 1) + "160000X");
    }

    /** Drives the test current into the N pin, where the electrode is. */
    void setTestCurrent(int input, boolean on) throws DeviceException {
        require("z" + INPUT_NAMES.charAt(input - 1) + (on ? "01Z" : "00Z"));
    }

    private void require(String command) throws DeviceException {
        String reply = ask(command, REPLY_LIMIT_MS);
        if (generation > 1 && !reply.contains(END)) {
            throw new DeviceException(subject + " did not confirm the setting '" + command
                    + "'. Move the board closer to the dongle, or switch it off and on.");
        }
    }

    private String ask(String command, long limitMs) throws DeviceException {
        String reply = "";
        if (generation > 1) {
            line.send(command);
            reply = line.receive(END, limitMs);
        } else {
            // The first firmware loses characters that follow closely, and its replies cannot be relied on.
            line.pause(FIRST_FIRMWARE_PACE_MS);
            for (int i = 0; i < command.length(); i++) {
                line.send(command.substring(i, i + 1));
                reply += line.pause(FIRST_FIRMWARE_PACE_MS);
            }
            line.drain();
        }
        if (reply.contains("Failure") || reply.contains("Timeout")) {
            throw new DeviceException(
                    subject + " refused the setting '" + command + "' with " + CommandChannel.quote(reply)
                            + ". Check the board's batteries, move it closer to the dongle, and switch it off and on.");
        }
        return reply;
    }
}
