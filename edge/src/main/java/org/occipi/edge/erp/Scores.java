package org.occipi.edge.erp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.occipi.hal.BadInputException;

/** A classifier's scores beside the truth, and the measures that follow from them. */
public record Scores(List<Score> all) {
    /** One epoch's score and its true class. */
    public record Score(double value, boolean positive) {}

    /** What calling every score from a threshold upwards positive gives. */
    public record Confusion(int truePositives, int falsePositives, int falseNegatives, int trueNegatives) {
        public double recall() {
            return (double) truePositives / (truePositives + falseNegatives);
        }

        public double falsePositiveRate() {
            return (double) falsePositives / (falsePositives + trueNegatives);
        }

        /** 1 while nothing is called positive. */
        public double precision() {
            return truePositives + falsePositives == 0 ? 1 : (double) truePositives / (truePositives + falsePositives);
        }

        public double balancedAccuracy() {
            return (recall() + 1 - falsePositiveRate()) / 2;
        }
    }

    public Scores {
        all = List.copyOf(all);
    }

    static Scores of(List<Epoch> epochs, ToDoubleFunction<DMatrixRMaj> classifier) {
        List<Score> scores = new ArrayList<>();
        for (Epoch epoch : epochs) {
            double value = classifier.applyAsDouble(epoch.microvolts());
            if (!Double.isFinite(value)) {
                throw new BadInputException("An epoch cannot be scored, as its covariance is singular. Look for flat"
                        + " or copied channels with 'occipi inspect', and use the OAS estimator.");
            }
            scores.add(new Score(value, epoch.positive()));
        }
        return new Scores(scores);
    }

    public static Scores join(List<Scores> parts) {
        return new Scores(parts.stream().flatMap(part -> part.all.stream()).toList());
    }

    public Scores ofClass(boolean positive) {
        return new Scores(all.stream().filter(s -> s.positive == positive).toList());
    }

    public double mean() {
        return all.stream().mapToDouble(Score::value).average().orElse(Double.NaN);
    }

    /** The standard deviation. */
    public double deviation() {
        double mean = mean();
        return Math.sqrt(
                all.stream().mapToDouble(s -> Math.pow(s.value - mean, 2)).sum() / all.size());
    }

    /** On the scale of other scores: 0 lies midway between their classes, and 1 is their standard deviation. */
    public Scores relativeTo(Scores training) {
        double middle = (training.ofClass(true).mean() + training.ofClass(false).mean()) / 2;
        double unit = Math.max(training.deviation(), Double.MIN_NORMAL);
        return new Scores(all.stream()
                .map(s -> new Score((s.value - middle) / unit, s.positive))
                .toList());
    }

    public Confusion confusion(double threshold) {
        int[] counts = new int[4];
        all.forEach(s -> counts[(s.value >= threshold ? 0 : 2) + (s.positive ? 0 : 1)]++);
        return new Confusion(counts[0], counts[1], counts[2], counts[3]);
    }

    /** The outcome at every distinct threshold, from the highest down: the points of the ROC and precision-recall curves. */
    public List<Confusion> curve() {
        List<Score> falling = all.stream()
                .sorted(Comparator.comparingDouble(Score::value).reversed())
                .toList();
        int positives = ofClass(true).all.size();
        int negatives = all.size() - positives;
        List<Confusion> curve = new ArrayList<>(List.of(new Confusion(0, 0, positives, negatives)));
        int hits = 0;
        for (int called = 1; called <= falling.size(); called++) {
            Score last = falling.get(called - 1);
            hits += last.positive ? 1 : 0;
            if (called == falling.size() || falling.get(called).value < last.value) {
                curve.add(new Confusion(hits, called - hits, positives - hits, negatives - (called - hits)));
            }
        }
        return curve;
    }

    /** The area under the ROC curve: the chance that a positive outscores a negative, a tie counting half. */
    public double auc() {
        List<Confusion> curve = curve();
        double area = 0;
        for (int i = 1; i < curve.size(); i++) {
            Confusion before = curve.get(i - 1);
            Confusion after = curve.get(i);
            area += (after.falsePositiveRate() - before.falsePositiveRate()) * (after.recall() + before.recall()) / 2;
        }
        return area;
    }

    public double averagePrecision() {
        List<Confusion> curve = curve();
        return IntStream.range(1, curve.size())
                .mapToDouble(i -> (curve.get(i).recall() - curve.get(i - 1).recall())
                        * curve.get(i).precision())
                .sum();
    }
}
