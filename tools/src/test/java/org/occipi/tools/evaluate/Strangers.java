package org.occipi.tools.evaluate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Pipeline;
import org.occipi.edge.pipeline.Replay;
import org.occipi.hal.recording.Recording;
import org.occipi.hal.recording.Recordings;
import org.occipi.hal.testing.Needs;
import org.occipi.tools.cohort.Cohort;

/** The real errors of people who look at nothing: each recording decoded at several triples of frequencies. */
final class Strangers {
    static final List<Double> HERTZ = List.of(13.0, 17.0, 21.0);
    static final int PASSES = 16;
    private static final double SETTLING_S = 200;

    private Strangers() {}

    /** By person, then recording, then pass. */
    static Map<String, List<List<Gazes>>> decode() {
        Map<String, List<Recording>> recordings = new TreeMap<>();
        for (Path file : Cohort.files(Needs.shared("data/no-flicker"))) {
            recordings
                    .computeIfAbsent(file.getParent().getFileName().toString(), person -> new ArrayList<>())
                    .add(Recordings.open(file));
        }
        // Other lights flickered in front of that person, so their EEG is no rest at other frequencies.
        recordings.remove("cyton-a");
        Map<String, List<List<Gazes>>> decoded = new TreeMap<>();
        recordings.forEach((person, own) -> {
            List<Decoder> decoders = IntStream.range(0, PASSES)
                    .parallel()
                    .mapToObj(pass -> settledDecoder(own, pass))
                    .toList();
            decoded.put(
                    person,
                    own.stream()
                            .map(recording -> decoders.parallelStream()
                                    .map(decoder -> decode(recording, decoder))
                                    .toList())
                            .toList());
        });
        return decoded;
    }

    /** As in a box that has run for a while. */
    private static Decoder settledDecoder(List<Recording> own, int pass) {
        List<Double> hertz =
                HERTZ.stream().map(base -> base + pass * FalseAlarms.SHIFT_HZ).toList();
        Decoder decoder =
                Decoders.decoder(DecoderConfig.DEFAULT, null, own.get(0).format(), hertz);
        double playedS = 0;
        for (int i = 0; i < own.size() && playedS < SETTLING_S; i++) {
            playedS += decode(own.get(i), decoder).seconds();
        }
        return decoder;
    }

    private static Gazes decode(Recording recording, Decoder decoder) {
        List<Gazes.Moment> moments = new ArrayList<>();
        Pipeline pipeline = new Pipeline(recording.format(), HERTZ.size(), decoder, DecoderConfig.DEFAULT);
        Replay.run(recording, pipeline, step -> moments.add(Gazes.Moment.of(step)));
        decoder.restart();
        return new Gazes(moments);
    }
}
