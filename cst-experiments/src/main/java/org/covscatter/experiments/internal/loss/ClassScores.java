package org.covscatter.experiments.internal.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/** A classifier's scores for some rows, beside their true classes. */
public final class ClassScores {
  private final Matrix scores;
  private final int[] truth;

  /** {@code targets} has a column of 0 and 1 for each class. */
  public ClassScores(Matrix scores, Matrix targets) {
    this.scores = scores;
    truth =
        IntStream.range(0, targets.rows()).map(row -> Matrices.largestIn(targets, row)).toArray();
  }

  /** Returns 1 for each row that gets a wrong class, and 0 for the others. */
  public double[] misses() {
    return Vectors.of(truth.length, row -> Matrices.largestIn(scores, row) == truth[row] ? 0 : 1);
  }

  /**
   * Returns the mean, over the table's classes, of the share of a class's rows that get it. It is
   * NaN if these rows have fewer classes than the table.
   */
  public double balancedAccuracy(int classesOfTable) {
    double[] rows = new double[scores.columns()];
    double[] found = new double[scores.columns()];
    double[] misses = misses();
    for (int row = 0; row < truth.length; row++) {
      rows[truth[row]]++;
      found[truth[row]] += 1 - misses[row];
    }
    double[] recalls =
        IntStream.range(0, rows.length)
            .filter(label -> rows[label] > 0)
            .mapToDouble(label -> found[label] / rows[label])
            .toArray();
    return recalls.length < classesOfTable
        ? Double.NaN
        : Arrays.stream(recalls).average().orElseThrow();
  }

  /**
   * Returns the chance that a row of the second class favours that class more than a row of the
   * first does, with a tie as a half. It is NaN if the rows lack one of the two.
   */
  public double auc() {
    double[] ranks = new NaturalRanking().rank(margins());
    double second = Arrays.stream(truth).sum();
    double sum = IntStream.range(0, truth.length).mapToDouble(row -> truth[row] * ranks[row]).sum();
    return (sum - second * (second + 1) / 2) / (second * (truth.length - second));
  }

  /**
   * Returns the corners of the ROC curve, whose area is the {@link #auc}: the shares of the first
   * class's rows that are taken for the second, and those of the second's.
   */
  public double[][] roc() {
    double[] margins = margins();
    int[] order =
        IntStream.range(0, truth.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -margins[row]))
            .mapToInt(row -> row)
            .toArray();
    double[] taken = new double[2];
    List<double[]> corners = new ArrayList<>();
    corners.add(taken.clone());
    for (int rank = 0; rank < order.length; rank++) {
      taken[truth[order[rank]]]++;
      if (rank + 1 == order.length || margins[order[rank + 1]] < margins[order[rank]]) {
        corners.add(taken.clone());
      }
    }
    return Matrices.of(
        2, label -> corners.stream().mapToDouble(corner -> corner[label] / taken[label]).toArray());
  }

  /**
   * Returns the balanced error as a function of the rows' weights. It averages over the classes
   * that have any weight.
   */
  public ToDoubleFunction<double[]> weightedBalancedError() {
    double[] misses = misses();
    return weights -> {
      double[] totals = new double[scores.columns()];
      double[] missed = new double[scores.columns()];
      for (int row = 0; row < truth.length; row++) {
        totals[truth[row]] += weights[row];
        missed[truth[row]] += weights[row] * misses[row];
      }
      return IntStream.range(0, totals.length)
          .filter(label -> totals[label] > 0)
          .mapToDouble(label -> missed[label] / totals[label])
          .average()
          .orElse(Double.NaN);
    };
  }

  /** Returns the {@link #auc} as a function of the rows' weights. The rows are sorted only once. */
  public ToDoubleFunction<double[]> weightedAuc() {
    double[] margins = margins();
    double[] levels = Vectors.sortedDistinct(margins);
    int[] levelOfRow =
        Arrays.stream(margins).mapToInt(margin -> Arrays.binarySearch(levels, margin)).toArray();
    return weights -> {
      double[][] byLevel = new double[2][levels.length];
      for (int row = 0; row < truth.length; row++) {
        byLevel[truth[row]][levelOfRow[row]] += weights[row];
      }
      double firstBelow = 0;
      double rightPairs = 0;
      for (int level = 0; level < levels.length; level++) {
        rightPairs += byLevel[1][level] * (firstBelow + byLevel[0][level] / 2);
        firstBelow += byLevel[0][level];
      }
      return rightPairs / firstBelow / Vectors.sum(byLevel[1], 0, levels.length);
    };
  }

  /** Adding 0 turns −0 into 0, which would otherwise rank below it. */
  private double[] margins() {
    return Vectors.of(truth.length, row -> scores.get(row, 1) - scores.get(row, 0) + 0.0);
  }

  /** Counts the rows, with a row for each true class and a column for each predicted one. */
  public long[][] confusion() {
    long[][] counts = new long[scores.columns()][scores.columns()];
    IntStream.range(0, truth.length)
        .forEach(row -> counts[truth[row]][Matrices.largestIn(scores, row)]++);
    return counts;
  }

  /** Returns the indices of the classes that some row has, and no row gets. */
  public List<Integer> neverPredicted() {
    BitSet classes = new BitSet();
    Arrays.stream(truth).forEach(classes::set);
    IntStream.range(0, truth.length).forEach(row -> classes.clear(Matrices.largestIn(scores, row)));
    return classes.stream().boxed().toList();
  }
}
