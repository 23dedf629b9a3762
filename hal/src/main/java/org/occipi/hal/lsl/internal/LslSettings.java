package org.occipi.hal.lsl.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SignalFormat;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.internal.ChannelLabels;
import org.occipi.hal.recording.internal.Input;
import org.occipi.hal.recording.internal.Limits;
import org.occipi.hal.recording.internal.Signal;
import org.occipi.hal.recording.internal.Units;
import org.occipi.hal.recording.internal.xdf.StreamInfo;

/**
 * Which stream to receive, and how.
 *
 * @param stream its name or source id; empty for the host's only stream of the type EEG
 * @param format the electrodes and their true rate
 * @param statedRateHz the rate that its description must give
 * @param inputs each electrode's position in the stream, from 1; none to go by the stream's labels
 * @param microvoltsPerUnit NaN to go by the stream's units
 * @param maxDelayNs the age beyond which samples are of no use
 */
public record LslSettings(
        String host,
        String stream,
        SignalFormat format,
        double statedRateHz,
        List<Integer> inputs,
        double microvoltsPerUnit,
        long maxDelayNs) {
    private static final double RATE_TOLERANCE = 0.001;
    private static final int MAX_LISTED = 40;

    /** The one stream that is meant. */
    StreamInfo choose(LslHost.Answers answers) throws DeviceException {
        List<StreamInfo> matching =
                answers.streams().stream().filter(this::matches).toList();
        // A headset's other sensors may share its name and source id.
        if (matching.stream().anyMatch(StreamInfo::isEeg)) {
            matching = matching.stream().filter(StreamInfo::isEeg).toList();
        }
        String wanted = stream.isEmpty() ? "of the type EEG" : "named '" + stream + "'";
        if (matching.size() > 1) {
            throw new DeviceException(
                    host + " has " + matching.size() + " LSL streams " + wanted + ": " + summaries(matching)
                            + ". Stop all but one, or set amplifier.stream to a name or source that only one has.");
        }
        if (!matching.isEmpty()) {
            return matching.get(0);
        }
        if (!answers.faults().isEmpty()) {
            throw new DeviceException(host + " has no LSL stream " + wanted + ", and one that cannot be read: "
                    + answers.faults().iterator().next() + ". Restart or update the program that sends it.");
        }
        throw new DeviceException(
                answers.streams().isEmpty()
                        ? host
                                + " offers no LSL stream. Start the program that sends the EEG and its stream. On another computer, let UDP and TCP ports 16571 to 16603 through its firewall."
                        : host + " has no LSL stream " + wanted + ", only " + summaries(answers.streams())
                                + ". Start it, or correct amplifier.stream.");
    }

    private boolean matches(StreamInfo info) {
        return stream.isEmpty()
                ? info.isEeg()
                : info.name().equalsIgnoreCase(stream)
                        || info.field("source_id").equals(stream);
    }

    private static String summaries(List<StreamInfo> streams) {
        return streams.stream()
                .limit(8)
                .map(info -> LslStream.of(info).summary())
                .collect(Collectors.joining(", "));
    }

    /** How messages about a stream begin. */
    String subject(StreamInfo info) {
        return "The LSL stream " + Input.quote(info.name()) + " on " + host;
    }

    void checkFormat(StreamInfo info) throws DeviceException {
        if (!info.isSignal()) {
            throw new DeviceException(
                    subject(info) + " has no numbers at a regular rate, so it is no EEG. Correct amplifier.stream.");
        }
        if (info.channels() > Limits.CHANNELS) {
            throw new DeviceException(subject(info) + " has " + info.channels() + " channels, and Occipi takes at most "
                    + Limits.CHANNELS + ". Send fewer.");
        }
        if (Math.abs(info.rateHz() / statedRateHz - 1) > RATE_TOLERANCE) {
            throw new DeviceException(subject(info) + " runs at " + Json.hertz(info.rateHz()) + " Hz, not "
                    + Json.hertz(statedRateHz) + ". Set amplifier.rate to " + Json.hertz(info.rateHz()) + ".");
        }
    }

    /** Where each electrode is in a sample, from 0. A stream without labels has them in order. */
    int[] positions(StreamInfo info) throws DeviceException {
        List<String> labels = LslStream.of(info).labels();
        int[] positions = new int[format.channelCount()];
        for (int i = 0; i < positions.length; i++) {
            String electrode = format.channels().get(i);
            positions[i] = !inputs.isEmpty() ? inputs.get(i) - 1 : labels.isEmpty() ? i : find(electrode, labels, info);
            if (positions[i] >= info.channels()) {
                throw new DeviceException(subject(info) + " has only " + info.channels()
                        + " channels, so none is left for " + electrode + " at position " + (positions[i] + 1)
                        + ". Correct amplifier.channels or amplifier.inputs.");
            }
        }
        return positions;
    }

    private int find(String electrode, List<String> labels, StreamInfo info) throws DeviceException {
        int[] found = IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equalsIgnoreCase(electrode)
                        || ChannelLabels.nameIn(labels.get(i)).equalsIgnoreCase(electrode))
                .toArray();
        if (found.length != 1) {
            throw new DeviceException(subject(info) + " has "
                    + (found.length == 0 ? "no channel " : "several channels ") + electrode + " among "
                    + labels.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                    + ". Correct amplifier.channels, or give each electrode's position in amplifier.inputs.");
        }
        return found[0];
    }

    /** The microvolts in one unit of each of these channels. A stream without units is in microvolts. */
    double[] scales(StreamInfo info, int[] positions) throws DeviceException {
        List<Signal> signals = info.signals(info.rateHz());
        double[] scales = new double[positions.length];
        for (int i = 0; i < scales.length; i++) {
            String unit = signals.get(positions[i]).unit();
            scales[i] = !Double.isNaN(microvoltsPerUnit)
                    ? microvoltsPerUnit
                    : Units.isStated(unit) ? Units.microvoltsPer(unit) : 1;
            if (Double.isNaN(scales[i])) {
                throw new DeviceException(
                        subject(info) + " has " + format.channels().get(i) + " in " + Input.quote(unit)
                                + ", which is no voltage. Leave that channel out, or give its true unit in amplifier.unit.");
            }
        }
        return scales;
    }
}
