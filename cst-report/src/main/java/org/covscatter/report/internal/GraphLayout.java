package org.covscatter.report.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Places a graph's nodes in the plane, so that their distances are about the steps between them.
 * The nodes' numbers play no part, except to break ties.
 *
 * <p>It measures the steps from a few pivots only. Pivot MDS (Brandes and Pich, 2006) gives a
 * start, which stress majorisation then improves.
 */
final class GraphLayout {
  private static final int MOST_PIVOTS = 100;
  private static final int ROUNDS = 60;

  private final GraphSkeleton graph;
  private final int[] pivots;

  /** The steps from each pivot to each node. */
  private final double[][] steps;

  private final int longestWay;
  private final double[] x;
  private final double[] y;

  GraphLayout(GraphSkeleton graph) {
    this.graph = graph;
    pivots = new int[Math.min(MOST_PIVOTS, graph.size())];
    steps = new double[pivots.length][];
    // Each pivot is the node farthest from those before it.
    double[] nearest = graph.steps(0);
    for (int pivot = 0; pivot < pivots.length; pivot++) {
      pivots[pivot] = GraphSkeleton.argMax(nearest);
      steps[pivot] = graph.steps(pivots[pivot]);
      for (int node = 0; node < nearest.length; node++) {
        nearest[node] = pivot == 0 ? steps[0][node] : Math.min(nearest[node], steps[pivot][node]);
      }
    }
    longestWay =
        (int)
            Arrays.stream(steps)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    for (double[] row : steps) {
      Arrays.setAll(row, node -> Math.min(row[node], longestWay + 1));
    }

    Random random = new Random(0);
    double[][] products = centredSquares();
    x = removeLeadingAxis(products, random);
    y = removeLeadingAxis(products, random);
    scaleToSteps(random);
    for (int round = 0; round < ROUNDS; round++) {
      IntStream.range(0, x.length).forEach(this::relax);
    }
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  /** Returns the most steps between a pivot and a node that it reaches. */
  int longestWay() {
    return longestWay;
  }

  private double[][] centredSquares() {
    double[][] squares =
        Matrices.of(steps.length, pivot -> centred(Vectors.products(steps[pivot], steps[pivot])));
    return Matrices.transpose(
        Arrays.stream(Matrices.transpose(squares))
            .map(GraphLayout::centred)
            .toArray(double[][]::new));
  }

  private static double[] centred(double[] values) {
    return Vectors.minus(values, Vectors.mean(values));
  }

  /**
   * Subtracts the leading singular direction from the rows, and returns the nodes' coordinates
   * along it.
   */
  private static double[] removeLeadingAxis(double[][] rows, Random random) {
    double[][] columns = Matrices.transpose(rows);
    double[] axis = Vectors.normal(columns.length, random);
    for (int round = 0; round < ROUNDS; round++) {
      axis = Matrices.apply(columns, Matrices.apply(rows, axis));
      axis = Vectors.times(1 / Math.max(Vectors.norm(axis), 1e-100), axis);
    }
    double[] along = Matrices.apply(rows, axis);
    for (int row = 0; row < rows.length; row++) {
      Vectors.addScaled(rows[row], -along[row], axis);
    }
    return Vectors.times(Math.sqrt(Vectors.norm(along)), axis);
  }

  /**
   * Makes the layout as wide as the graph. The noise parts nodes that have the same steps to every
   * pivot.
   */
  private void scaleToSteps(Random random) {
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double factor = longestWay / Math.max(range.getMax() - range.getMin(), 1e-100);
    Arrays.setAll(x, node -> factor * x[node] + 0.1 * random.nextGaussian());
    Arrays.setAll(y, node -> factor * y[node] + 0.1 * random.nextGaussian());
  }

  /**
   * Moves a node to the weighted mean of the places where its neighbours and the pivots would have
   * it.
   */
  private void relax(int node) {
    double[] sums = new double[3];
    for (int other : graph.neighbours(node)) {
      addPull(sums, node, other, 1, 1);
    }
    // A pivot also stands for the nodes around it.
    double represented = (double) x.length / pivots.length;
    for (int pivot = 0; pivot < pivots.length; pivot++) {
      double distance = steps[pivot][node];
      if (distance > 1) {
        addPull(sums, node, pivots[pivot], distance, represented / (distance * distance));
      }
    }
    if (sums[2] > 0) {
      x[node] = sums[0] / sums[2];
      y[node] = sums[1] / sums[2];
    }
  }

  private void addPull(double[] sums, int node, int other, double distance, double weight) {
    double dx = x[node] - x[other];
    double dy = y[node] - y[other];
    double stretch = distance / Math.max(Math.sqrt(dx * dx + dy * dy), 1e-9);
    sums[0] += weight * (x[other] + stretch * dx);
    sums[1] += weight * (y[other] + stretch * dy);
    sums[2] += weight;
  }
}
