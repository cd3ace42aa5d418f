package org.covscatter.internal.builtin.estimators;

import java.util.Arrays;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Spec;

/**
 * The graph that joins each column to those most correlated with it. It has the edges of the
 * minimum spanning trees (Chow and Liu, 1968), so it is connected. An edge that is up to {@code
 * slack} too long to be in such a tree gets a part of the weight. That makes the graph continuous
 * in the correlations, and independent of the columns' order even where they tie.
 */
public final class NeighboursEstimator implements GraphEstimator {
  /** Keeps the distance between two copies of a column above 0, and well above rounding. */
  private static final double LEAST_SQUARED_DISTANCE = 1e-8;

  /**
   * Real neighbours are correlated this many times as strongly as the best pair that noise would
   * give.
   */
  private static final double ABOVE_CHANCE = 1.1;

  private final double slack;

  /** Creates the estimator with a slack of 0.1. */
  public NeighboursEstimator() {
    this(0.1);
  }

  private NeighboursEstimator(double slack) {
    this.slack = slack;
  }

  @Override
  public String name() {
    return "neighbours";
  }

  @Override
  public String description() {
    return "In place of the covariance, the graph that joins each column to those most correlated with it";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("slack", slack);
  }

  @Override
  public NeighboursEstimator configure(Spec spec) {
    spec.require(spec.number("slack") >= 1e-3, "slack", "0.001 or more");
    return new NeighboursEstimator(spec.number("slack"));
  }

  @Override
  public Matrix weights(int columns, Samples samples) {
    Matrix correlations = samples.correlations();
    double[][] distances = new double[columns][columns];
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < i; j++) {
        distances[i][j] =
            Math.sqrt(Math.max(1 - correlations.get(i, j), 0) + LEAST_SQUARED_DISTANCE);
        distances[j][i] = distances[i][j];
      }
    }
    double[][] affinities = bottlenecks(distances);
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < columns; j++) {
        affinities[i][j] =
            i == j ? 0 : Math.max(0, 1 - (distances[i][j] / affinities[i][j] - 1) / slack);
      }
    }
    double[] degrees = Vectors.of(columns, i -> Vectors.sum(affinities[i], 0, columns));
    return Matrices.of(
        columns,
        columns,
        i ->
            Vectors.of(
                columns, j -> i == j ? 0 : affinities[i][j] / Math.max(degrees[i], degrees[j])));
  }

  /**
   * Returns, for each pair of columns, the longest step on their path through a minimum spanning
   * tree. No other path has a shorter one. The tree grows by Prim's algorithm.
   */
  private static double[][] bottlenecks(double[][] distances) {
    int size = distances.length;
    double[][] longest = new double[size][size];
    boolean[] inTree = new boolean[size];
    int[] nearest = new int[size]; // For a column outside the tree, the closest one inside.
    double[] gaps = distances[0].clone();
    inTree[0] = true;
    for (int joined = 1; joined < size; joined++) {
      int next = -1;
      for (int i = 0; i < size; i++) {
        if (!inTree[i] && (next < 0 || gaps[i] < gaps[next])) {
          next = i;
        }
      }
      for (int i = 0; i < size; i++) {
        if (inTree[i]) {
          longest[next][i] = Math.max(longest[nearest[next]][i], gaps[next]);
          longest[i][next] = longest[next][i];
        } else if (i != next && distances[next][i] < gaps[i]) {
          gaps[i] = distances[next][i];
          nearest[i] = next;
        }
      }
      inTree[next] = true;
    }
    return longest;
  }

  /**
   * Compares the median column's largest correlation with the largest that N independent columns
   * reach on T rows, which is about tanh √(2·ln N/(T − 3)).
   */
  @Override
  public boolean isChance(Samples samples) {
    Matrix correlations = samples.correlations();
    int size = correlations.rows();
    if (size <= 2) {
      return false; // There is only one possible graph.
    }
    double[] largest =
        Vectors.of(
            size,
            i -> {
              double[] row = correlations.row(i);
              row[i] = -1;
              return Arrays.stream(row).max().orElseThrow();
            });
    Arrays.sort(largest);
    double median = (largest[(size - 1) / 2] + largest[size / 2]) / 2;
    return median
        < ABOVE_CHANCE
            * Math.tanh(Math.sqrt(2 * Math.log(size) / Math.max(0, samples.count() - 3)));
  }
}
