package org.occipi.edge.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.hal.io.Json;
import org.occipi.hal.recording.Event;

/** Reads trials from a recording's annotations. */
public final class Trials {
    private static final Pattern FREQUENCY = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,17})?)[\\h_]*(?:hz)?");

    /** An annotated trial runs on to the next cue, unless the pause is longer than this or could hold a trial. */
    private static final double MAX_PAUSE_S = 4.5;

    private static final double MAX_PAUSE_SHARE = 0.9;

    /** A trial without a duration is taken to be followed by a break if it is this many times the usual length. */
    private static final double BREAK_FACTOR = 3;

    private static final double LONE_TRIAL_S = 5;

    /** Some formats give a marker the length of one sample or of a trigger pulse. */
    private static final double MIN_DURATION_S = 0.5;

    private Trials() {}

    /** The target that a label names: its frequency, 0 for {@code rest}, and nothing for any other label. */
    public static OptionalDouble frequencyOf(String label) {
        String text = label.strip().toLowerCase(Locale.ROOT);
        if (text.equals("rest")) {
            return OptionalDouble.of(0);
        }
        Matcher number = FREQUENCY.matcher(text);
        double hertz = number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : 0;
        return hertz > 0 ? OptionalDouble.of(hertz) : OptionalDouble.empty();
    }

    /** The trials in order of time. A number too high for the sampling rate is an event code and not a target. */
    public static List<Trial> of(List<Event> events, double rateHz) {
        List<Event> cues = new ArrayList<>();
        for (Event event : events) {
            boolean repeated = !cues.isEmpty() && cues.get(cues.size() - 1).timeS() == event.timeS();
            if (!repeated && frequencyOf(event.label()).orElse(rateHz) < rateHz / 2) {
                cues.add(event);
            }
        }
        double[] periods = IntStream.range(1, cues.size())
                .mapToDouble(i -> cues.get(i).timeS() - cues.get(i - 1).timeS())
                .toArray();
        double usualS = periods.length == 0
                ? LONE_TRIAL_S
                : Arrays.stream(periods).sorted().toArray()[(periods.length - 1) / 2];
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < cues.size(); i++) {
            Event cue = cues.get(i);
            double durationS = cue.durationS() < MIN_DURATION_S ? 0 : cue.durationS();
            double periodS;
            if (i < periods.length) {
                periodS = periods[i];
            } else if (i > 0) {
                periodS = Math.max(durationS, periods[i - 1]);
            } else {
                periodS = durationS > 0 ? durationS : usualS;
            }
            if (durationS > 0 && periodS - durationS > Math.min(MAX_PAUSE_S, MAX_PAUSE_SHARE * durationS)) {
                periodS = durationS;
            } else if (durationS == 0 && periodS > BREAK_FACTOR * usualS) {
                periodS = usualS;
            }
            trials.add(new Trial(
                    cue.timeS(), cue.timeS() + periodS, frequencyOf(cue.label()).orElseThrow()));
        }
        return trials;
    }

    /** The distinct targets, in rising order. */
    public static List<Double> frequencies(Collection<Trial> trials) {
        List<Double> found = new ArrayList<>();
        for (Trial trial : trials) {
            if (!trial.isRest() && trial.target(found) < 0) {
                found.add(trial.frequencyHz());
            }
        }
        return found.stream().sorted().toList();
    }

    /** Such as "13, 17, 21 Hz". */
    public static String describe(List<Double> frequenciesHz) {
        return frequenciesHz.stream()
                .map(hertz -> Double.isFinite(hertz) ? Json.hertz(hertz).toString() : hertz.toString())
                .collect(Collectors.joining(", ", "", " Hz"));
    }
}
