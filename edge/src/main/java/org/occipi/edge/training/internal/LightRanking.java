package org.occipi.edge.training.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.occipi.edge.decode.Decision;

/**
 * A person's lights, as target indices.
 *
 * @param bestFirst begins with the recommended light
 * @param weak those, besides the best, that are mostly missed, or are weak and much worse than it
 */
public record LightRanking(List<Integer> bestFirst, Set<Integer> weak) {
    private static final Comparator<LightResponse> BEST_FIRST = Comparator.comparing(LightResponse::isWeak)
            .thenComparing(LightResponse::strength, Comparator.reverseOrder())
            .thenComparingDouble(LightResponse::latencyS);

    public LightRanking {
        bestFirst = List.copyOf(bestFirst);
        weak = Set.copyOf(weak);
    }

    /** For a person who has not calibrated. Of the default lights, most people answer the later ones better. */
    public static LightRanking unknown(int targets) {
        return new LightRanking(
                IntStream.range(0, targets)
                        .boxed()
                        .sorted(Comparator.reverseOrder())
                        .toList(),
                Set.of());
    }

    /** From one response for each target, in their order. */
    public static LightRanking of(List<LightResponse> responses) {
        List<Integer> bestFirst = IntStream.range(0, responses.size())
                .boxed()
                .sorted(Comparator.comparing(responses::get, BEST_FIRST))
                .toList();
        return new LightRanking(
                bestFirst,
                bestFirst.stream()
                        .skip(1)
                        .filter(light -> isWeakBeside(responses.get(light), responses.get(bestFirst.get(0))))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether the box does without this light. Nothing works with fewer than two, so the two best are always used. */
    public boolean isAvoided(int light) {
        return weak.contains(light) && bestFirst.indexOf(light) >= 2;
    }

    /** Whether every action needs a look at a weak light. */
    public boolean hasOneGoodAtMost() {
        return bestFirst.size() > 1 && weak.contains(bestFirst.get(1));
    }

    /** The best light that is allowed, or {@link Decision#NONE}. */
    public int best(IntPredicate allowed) {
        return bestFirst.stream().filter(allowed::test).findFirst().orElse(Decision.NONE);
    }

    private static boolean isWeakBeside(LightResponse light, LightResponse best) {
        return light.isClearlyWorseThan(best) || (light.isWeak() && !light.works() && best.hits() > 0);
    }
}
