package org.occipi.edge.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.occipi.hal.recording.Event;

class ScoresTest {
    private static Scores scores(String truth, double... values) {
        return new Scores(IntStream.range(0, values.length)
                .mapToObj(i -> new Scores.Score(values[i], truth.charAt(i) == '+'))
                .toList());
    }

    private static List<Event> events(String... labels) {
        return Stream.of(labels).map(label -> new Event(0, 0, label)).toList();
    }

    @Test
    void aucIsTheShareOfPairsInOrderWithTiesHalved() {
        assertThat(scores("--++", 0.1, 0.4, 0.35, 0.8).auc()).isEqualTo(0.75);
        assertThat(scores("-+-+", 1, 1, 1, 1).auc()).isEqualTo(0.5);
        assertThat(scores("-++", 0.0, -0.0, 1).auc()).isEqualTo(0.75);
    }

    @Test
    void averagePrecisionAndConfusionFollowTheirDefinitions() {
        Scores scores = scores("--++", 0.1, 0.4, 0.35, 0.8);
        assertThat(scores.averagePrecision()).isCloseTo((1 + 2.0 / 3) / 2, within(1e-12));
        assertThat(scores.confusion(0.3)).isEqualTo(new Scores.Confusion(2, 1, 0, 1));
    }

    @Test
    void foldsPartitionTheEpochsInRunsAndKeepTheClassesShares() {
        List<Epoch> epochs = Oddball.epochs(50, 0, 1);
        List<Folds.Split> splits = Folds.stratified(epochs, 4);
        List<Epoch> tested =
                splits.stream().flatMap(split -> split.test().stream()).toList();
        assertThat(Epoch.ofClass(tested, true)).isEqualTo(Epoch.ofClass(epochs, true));
        assertThat(Epoch.ofClass(tested, false)).isEqualTo(Epoch.ofClass(epochs, false));
        assertThat(splits).allSatisfy(split -> {
            assertThat(split.training())
                    .doesNotContainAnyElementsOf(split.test())
                    .hasSize(50 - split.test().size());
            assertThat(Epoch.ofClass(split.test(), true)).hasSizeBetween(3, 4);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "Target/row2, NonTarget/col1, 13",
        "target, non-target, flash/led0",
        "square/2, square/1, rt",
        "2, 1, 1",
        "10, 9, 9"
    })
    void tellsTheClassesFromTheLabels(String positive, String negative, String other) {
        Classes classes = Classes.guess(events(positive, other, negative));
        assertThat(classes.isPositive(positive)).isTrue();
        assertThat(classes.isPositive(negative)).isFalse();
        assertThat(classes.includes(negative)).isTrue();
        assertThat(classes.includes(other)).isEqualTo(other.equals(negative));
    }

    @Test
    void doesNotGuessBetweenThreeLabels() {
        assertThatThrownBy(() -> Classes.guess(events("1", "2", "2", "3"))).hasMessageContaining("'2' (2)");
    }

    @Test
    void patternsMatchWholeLabels() {
        Classes classes = Classes.of(List.of("face*up", "1"), List.of("house"));
        assertThat(Stream.of("Face 3 up", "faceup", "1/left")).allMatch(classes::isPositive);
        assertThat(Stream.of("face down", "11", "houses")).noneMatch(classes::includes);
    }
}
