package org.occipi.edge.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.occipi.edge.decode.Decoder;
import org.occipi.edge.pipeline.DecoderConfig;
import org.occipi.edge.pipeline.Decoders;
import org.occipi.edge.pipeline.Replay;
import org.occipi.hal.testing.Needs;

/** Real people whom the model has never seen, with nothing flickering: every selection is false. */
class StrangersTest {
    private record Count(int selections, double minutes) {
        Count plus(Count other) {
            return new Count(selections + other.selections, minutes + other.minutes);
        }

        double perMinute() {
            return selections / minutes;
        }
    }

    @Test
    void falseSelectionsAreRareForEveryone() {
        List<Count> people = decode(".*-.*", Exo.HZ);
        assertThat(people).hasSize(20).allMatch(person -> person.perMinute() <= 0.75);
        assertThat(total(people).perMinute()).isLessThanOrEqualTo(0.15);
    }

    /** The Cyton recordings are left out, since other frequencies do flicker in them. */
    @Test
    void otherFrequenciesAreNotMuchWorse() {
        assertThat(total(decode("eeg.*", List.of(14.0, 18.0, 22.0))).perMinute())
                .isLessThan(0.2);
        assertThat(total(decode("eeg.*", List.of(8.57, 10.0, 12.0))).perMinute())
                .isLessThan(0.6);
    }

    /** The recordings are short, and a box runs for hours: it must stay quiet once the decoder knows the noise. */
    @Test
    void aSettledDecoderStaysQuiet() {
        List<Count> people = Exo.list(Needs.shared("data/no-flicker"), ".*-.*").parallelStream()
                .map(StrangersTest::secondPass)
                .toList();
        report("strangers, second pass", people);
        assertThat(total(people).perMinute()).isLessThan(0.2);
    }

    private static Count secondPass(Path person) {
        List<Eeg> recordings = recordings(person);
        Decoder decoder = decoder(recordings.get(0), Exo.HZ);
        recordings.forEach(eeg -> count(eeg, decoder, Exo.HZ));
        return total(recordings.stream().map(eeg -> count(eeg, decoder, Exo.HZ)).toList());
    }

    private static List<Count> decode(String folders, List<Double> hz) {
        List<Count> people = Exo.list(Needs.shared("data/no-flicker"), folders).parallelStream()
                .map(person -> total(recordings(person).stream()
                        .map(eeg -> count(eeg, decoder(eeg, hz), hz))
                        .toList()))
                .toList();
        report("strangers at " + hz, people);
        return people;
    }

    private static void report(String name, List<Count> people) {
        Exo.report(
                name,
                "%d false, %.3f a minute  worst %.2f",
                total(people).selections(),
                total(people).perMinute(),
                people.stream().mapToDouble(Count::perMinute).max().orElseThrow());
    }

    private static List<Eeg> recordings(Path person) {
        return Exo.list(person, ".*\\.edf").stream().map(Eeg::read).toList();
    }

    private static Decoder decoder(Eeg eeg, List<Double> hz) {
        return Decoders.decoder(DecoderConfig.DEFAULT, null, eeg.format(), hz);
    }

    private static Count count(Eeg eeg, Decoder decoder, List<Double> hz) {
        int selections = Replay.selections(eeg.recording(), decoder, hz, DecoderConfig.DEFAULT)
                .size();
        decoder.restart();
        return new Count(selections, eeg.frames() / eeg.format().rateHz() / 60);
    }

    private static Count total(List<Count> counts) {
        return counts.stream().reduce(new Count(0, 0), Count::plus);
    }
}
