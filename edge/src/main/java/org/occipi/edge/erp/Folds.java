package org.occipi.edge.erp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.occipi.hal.BadInputException;

/** Splits epochs for cross-validation. */
public final class Folds {
    public static final int DEFAULT_COUNT = 4;

    private Folds() {}

    /** Epochs to fit on, and others to score. */
    public record Split(List<Epoch> training, List<Epoch> test) {}

    /**
     * Stratified and unshuffled, as scikit-learn's StratifiedKFold: each class is cut into consecutive runs. Epochs
     * that overlap in time thus stay together, but at the cuts; shuffling would leak one into its neighbour's score.
     */
    public static List<Split> stratified(List<Epoch> epochs, int count) {
        int[] folds = assign(epochs, count);
        List<Split> splits = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            List<Epoch> training = new ArrayList<>();
            List<Epoch> test = new ArrayList<>();
            for (int i = 0; i < folds.length; i++) {
                (folds[i] == fold ? test : training).add(epochs.get(i));
            }
            splits.add(new Split(training, test));
        }
        return splits;
    }

    /** Each group in turn against all the others. */
    public static List<Split> leaveOneOut(List<List<Epoch>> groups) {
        return IntStream.range(0, groups.size())
                .mapToObj(out -> new Split(
                        IntStream.range(0, groups.size())
                                .filter(group -> group != out)
                                .boxed()
                                .flatMap(group -> groups.get(group).stream())
                                .toList(),
                        groups.get(out)))
                .toList();
    }

    /** Refuses epochs with a class missing or too small; {@code what} begins the message. */
    public static void requireBothClasses(List<Epoch> epochs, int atLeast, String what) {
        int positives = Epoch.ofClass(epochs, true).size();
        int negatives = epochs.size() - positives;
        if (Math.min(positives, negatives) < atLeast) {
            boolean oneClass = !epochs.isEmpty() && Math.min(positives, negatives) == 0;
            throw new BadInputException(
                    what + (oneClass ? " has only one class: " : " has too few epochs: ") + positives
                            + " target and " + negatives + " non-target, where each class needs at least " + atLeast
                            + ". Record for longer, or add recordings.");
        }
    }

    /** Deals the epochs out by class to size the folds, and then gives each fold its share of a class in one run. */
    private static int[] assign(List<Epoch> epochs, int count) {
        int[] folds = new int[epochs.size()];
        int dealt = 0;
        boolean first = epochs.get(0).positive();
        for (boolean positive : new boolean[] {first, !first}) {
            int[] members = IntStream.range(0, folds.length)
                    .filter(i -> epochs.get(i).positive() == positive)
                    .toArray();
            int[] runs = IntStream.range(dealt, dealt + members.length)
                    .map(i -> i % count)
                    .sorted()
                    .toArray();
            for (int i = 0; i < members.length; i++) {
                folds[members[i]] = runs[i];
            }
            dealt += members.length;
        }
        return folds;
    }
}
