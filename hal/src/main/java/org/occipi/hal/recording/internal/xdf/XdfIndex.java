package org.occipi.hal.recording.internal.xdf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.occipi.hal.recording.internal.Input;

/** The streams of an XDF file: their headers, sample counts and clock offsets. */
final class XdfIndex {
    private static final int MAX_STREAMS = 256;
    private static final int MAX_DESCRIBED_CHANNELS = 8192;
    private static final int MAX_OFFSETS = 400_000;

    private final Input input;
    private final Map<Integer, XdfStream> streams = new LinkedHashMap<>();
    private final Map<Integer, Long> samples = new HashMap<>();
    private final Map<Integer, List<XdfClockSync.Offset>> offsets = new HashMap<>();
    private int offsetCount;

    XdfIndex(Input input) throws IOException {
        this.input = input;
        boolean hasFooter = false;
        try (XdfChunks chunks = new XdfChunks(input)) {
            while (chunks.next()) {
                hasFooter |= chunks.tag() == XdfChunks.STREAM_FOOTER;
                read(chunks);
            }
            if (chunks.brokeOff()) {
                input.truncated("it breaks off inside a chunk, as when the recorder crashes");
            } else if (!hasFooter) {
                input.note("The recorder did not close it, so its end may be missing.");
            }
        }
    }

    private void read(XdfChunks chunks) throws IOException {
        int id = chunks.stream();
        if (chunks.tag() == XdfChunks.STREAM_HEADER) {
            if (streams.put(
                            id,
                            XdfStream.parse(
                                    input, id, new String(chunks.readText(chunks.remaining()), StandardCharsets.UTF_8)))
                    != null) {
                throw input.damaged("it has two streams numbered " + id);
            }
            int described = streams.values().stream()
                    .mapToInt(stream -> stream.info().described().size())
                    .sum();
            input.checkLimit(
                    streams.size() > MAX_STREAMS || described > MAX_DESCRIBED_CHANNELS,
                    "over " + MAX_STREAMS + " streams or " + MAX_DESCRIBED_CHANNELS + " channels in all");
        } else if (chunks.tag() == XdfChunks.SAMPLES) {
            long count = chunks.readLength();
            chunks.require(count);
            if (!streams.containsKey(id)) {
                throw chunks.malformed();
            }
            samples.merge(id, count, Long::sum);
        } else if (chunks.tag() == XdfChunks.CLOCK_OFFSET && streams.containsKey(id)) {
            XdfClockSync.Offset offset = new XdfClockSync.Offset(chunks.readDouble(), chunks.readDouble());
            input.checkLimit(++offsetCount > MAX_OFFSETS, "over " + MAX_OFFSETS + " clock offsets");
            if (Double.isFinite(offset.timeS() + offset.aheadS())) {
                offsets.computeIfAbsent(id, unused -> new ArrayList<>()).add(offset);
            }
        }
    }

    long samples(XdfStream stream) {
        return samples.getOrDefault(stream.id(), 0L);
    }

    XdfClockSync clock(XdfStream stream) {
        return new XdfClockSync(
                offsets.getOrDefault(stream.id(), List.of()), stream.info().rateHz());
    }

    List<XdfStream> markerStreams() {
        return streams.values().stream()
                .filter(stream -> stream.info().isMarkers())
                .toList();
    }

    /** The stream that the user named, or else the only one that can be the EEG. */
    XdfStream eegStream() {
        List<XdfStream> signals = streams.values().stream()
                .filter(stream -> stream.info().isSignal() && samples(stream) > 0)
                .toList();
        if (signals.isEmpty()) {
            throw input.refusal(
                    (markerStreams().isEmpty() ? "has" : "holds only markers, and")
                            + " no stream of samples at a regular rate. Select the EEG stream in the recorder, and record again.");
        }
        String wanted = input.options().stream();
        List<XdfStream> candidates = signals.stream()
                .filter(stream -> wanted == null
                        ? stream.info().isEeg()
                        : stream.info().name().equalsIgnoreCase(wanted) || wanted.equals(Integer.toString(stream.id())))
                .toList();
        if (wanted == null && candidates.isEmpty() && signals.size() == 1) {
            input.note("No stream says that it is EEG, so its only signal, "
                    + Input.quote(signals.get(0).info().name()) + ", was read.");
            return signals.get(0);
        }
        if (candidates.size() != 1) {
            throw input.refusal((wanted == null
                            ? "has several streams that may be the EEG"
                            : "has no single stream " + Input.quote(wanted))
                    + ". Give --stream the name or number of one of these: "
                    + signals.stream()
                            .map(stream -> Input.quote(stream.info().name()) + " (" + stream.id() + ")")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return candidates.get(0);
    }
}
