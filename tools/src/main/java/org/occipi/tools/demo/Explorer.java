package org.occipi.tools.demo;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.occipi.edge.voice.internal.Phrase;

/** Tries out any room by its screen: confirms what is asked, and otherwise looks at what has been tried least. */
final class Explorer implements Script {
    /** The gaze stays so long after the screen has answered it, which moves an arm a little. */
    private static final double LINGER_S = 1;

    private static final double LONGEST_LOOK_S = 12;
    private static final double FIRST_REST_S = 3;

    /** A pause would end the show. */
    private static final String PAUSE_QUESTION = Phrase.PAUSE_QUESTION.with("").english();

    private final Map<String, Integer> tries = new HashMap<>();
    private Look look = Look.REST;
    private List<String> labelsBefore = List.of();
    private Object lineBefore = "";
    private double nowS;
    private double endS = FIRST_REST_S;

    @Override
    public synchronized Look at(double timeS) {
        nowS = timeS;
        return look;
    }

    @Override
    public synchronized void read(Map<?, ?> guide) {
        List<Map<?, ?>> lights = guide.get("lights") instanceof List<?> all
                ? all.stream().<Map<?, ?>>map(light -> (Map<?, ?>) light).toList()
                : List.of();
        List<String> labels =
                lights.stream().map(light -> String.valueOf(light.get("does"))).toList();
        Map<?, ?> message = guide.get("message") instanceof Map<?, ?> last ? last : Map.of();
        String line = String.valueOf(message.get("seq"));
        if (!labels.equals(labelsBefore) || !line.equals(lineBefore)) {
            endS = look.equals(Look.REST) ? endS : Math.min(endS, nowS + LINGER_S);
        }
        labelsBefore = labels;
        lineBefore = line;
        if (nowS >= endS) {
            boolean asksPause = String.valueOf(message.get("text")).endsWith(PAUSE_QUESTION);
            Optional<Integer> light = asksPause ? Optional.empty() : choose(lights, labels, guide.containsKey("menu"));
            light.ifPresent(chosen -> tries.merge(labels.get(chosen), 1, Integer::sum));
            look = light.map(chosen -> new Look(chosen, "which says: " + labels.get(chosen)))
                    .orElse(Look.REST);
            endS = nowS + (light.isPresent() ? LONGEST_LOOK_S : LINGER_S);
        }
    }

    /** Empty to look away: from a light that needs it, or to leave a menu that has nothing new. */
    private Optional<Integer> choose(List<Map<?, ?>> lights, List<String> labels, boolean inMenu) {
        List<Integer> useful = IntStream.range(0, lights.size())
                .filter(light -> !labels.get(light).isEmpty())
                .boxed()
                .toList();
        return useful.stream()
                .filter(light -> is(lights.get(light), "next"))
                .findFirst()
                .or(() -> useful.stream()
                        .min(Comparator.comparing(light -> tries.getOrDefault(labels.get(light), 0)))
                        .filter(light -> !inMenu || tries.getOrDefault(labels.get(light), 0) < rounds()))
                .filter(light -> !is(lights.get(light), "look_away"));
    }

    /** Each minute allows one more try of everything. */
    private double rounds() {
        return Math.floor(1 + nowS / 60);
    }

    private static boolean is(Map<?, ?> light, String flag) {
        return Boolean.TRUE.equals(light.get(flag));
    }
}
