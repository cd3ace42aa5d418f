package org.covscatter.experiments.internal.scores;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/** A classifier's scores for some rows, beside their true classes. */
final class ClassScores {
  private final Matrix scores;
  private final int[] truth;

  ClassScores(Matrix scores, int[] truth) {
    this.scores = scores;
    this.truth = truth;
  }

  /**
   * Returns the mean, over the classes that these rows have, of the share of a class's rows that
   * get it.
   */
  double balancedAccuracy() {
    long[][] counts = new long[scores.columns()][scores.columns()];
    addTo(counts);
    return IntStream.range(0, counts.length)
        .mapToDouble(own -> (double) counts[own][own] / Arrays.stream(counts[own]).sum())
        .filter(share -> !Double.isNaN(share))
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Returns the chance that a row of the second class favours that class more than a row of the
   * first does, with a tie as a half. It is NaN if the rows lack one of the two.
   */
  double auc() {
    double[] ranks =
        new NaturalRanking().rank(Vectors.plus(scores.column(1), -1, scores.column(0)));
    double second = Arrays.stream(truth).sum();
    double sum = IntStream.range(0, truth.length).mapToDouble(row -> truth[row] * ranks[row]).sum();
    return (sum - second * (second + 1) / 2) / (second * (truth.length - second));
  }

  /** Adds each row to a confusion matrix. */
  void addTo(long[][] counts) {
    IntStream.range(0, truth.length)
        .forEach(row -> counts[truth[row]][Matrices.largestIn(scores, row)]++);
  }
}
