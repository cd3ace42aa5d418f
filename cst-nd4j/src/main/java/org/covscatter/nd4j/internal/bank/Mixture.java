package org.covscatter.nd4j.internal.bank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.covscatter.internal.math.Vectors;

/**
 * A filter that is a weighted sum of other filters on all but a few eigenvectors, as windows that
 * add up to a constant are. It then needs no full product of its own.
 *
 * @param product the scales that it gives
 * @param terms the computed filters in the sum, by their own scale, and their weights
 * @param remainder what is left to add: a constant, and a short run of eigenvectors
 */
public record Mixture(BankPlan.Product product, List<BankPlan.Use> terms, FilterShape remainder) {
  /** With more terms, adding them up costs about as much as the product that it saves. */
  private static final int MOST_TERMS = 4;

  /** What one pass over a signal costs, in eigenvectors of a matrix product. */
  private static final int PASS = 4;

  /**
   * The terms may be this many times as large as their sum, which loses one decimal digit at most.
   */
  private static final double MOST_CANCELLATION = 8;

  /** Finds the band, if any, that is cheaper as a mixture of the others. */
  static Optional<Mixture> among(List<BankPlan.Band> bands, int rank) {
    List<BankPlan.Band> wide =
        bands.stream().filter(band -> 2 * band.shape().rank() > rank).toList();
    if (wide.size() < 2 || wide.size() > MOST_TERMS + 1) {
      return Optional.empty();
    }
    return wide.stream()
        .sorted(Comparator.comparingDouble(band -> -band.shape().height()))
        .flatMap(
            band ->
                of(band, wide.stream().filter(other -> !other.equals(band)).toList(), rank)
                    .stream())
        .findFirst();
  }

  private static Optional<Mixture> of(BankPlan.Band target, List<BankPlan.Band> bands, int rank) {
    double[] left = target.shape().responses().clone();
    // Outlying eigenvalues lie at the ends, so the weights are found in the middle.
    int from = rank / 8;
    int to = rank - from;
    double[] weights =
        leastSquares(
            bands.stream().map(band -> centred(band.shape().responses(), from, to)).toList(),
            centred(left, from, to));
    List<BankPlan.Use> terms = new ArrayList<>();
    double size = target.shape().height();
    for (int i = 0; i < weights.length; i++) {
      Vectors.addScaled(left, -weights[i], bands.get(i).shape().responses());
      terms.add(new BankPlan.Use(bands.get(i).product().scale(), weights[i]));
      size += Math.abs(weights[i]) * bands.get(i).shape().height();
    }
    if (!(size <= MOST_CANCELLATION * target.shape().height())) {
      return Optional.empty();
    }
    Mixture mixture = new Mixture(target.product(), terms, FilterShape.of(left, rank, size));
    return 2 * mixture.cost() < target.shape().rank() ? Optional.of(mixture) : Optional.empty();
  }

  /** Returns its cost for one signal, in multiplications divided by N. */
  int cost() {
    return 2 * remainder.rank() + PASS * (terms.size() + 1);
  }

  /** Returns a computed filter's weight in the sum, or 0. */
  public double weightOf(BankPlan.Product source) {
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i).scale() == source.scale()) {
        return terms.get(i).factor();
      }
    }
    return 0;
  }

  private static double[] centred(double[] values, int from, int to) {
    double mean = Vectors.sum(values, from, to - from) / (to - from);
    return Vectors.of(to - from, i -> values[from + i] - mean);
  }

  /**
   * Solves by modified Gram–Schmidt. A column that depends on the earlier ones gives weights that
   * the caller refuses.
   */
  private static double[] leastSquares(List<double[]> columns, double[] target) {
    int count = columns.size();
    double[][] triangle = new double[count][count + 1];
    for (int i = 0; i < count; i++) {
      double[] pivot = columns.get(i);
      for (int later = i + 1; later <= count; later++) {
        double[] column = later < count ? columns.get(later) : target;
        triangle[i][later] = Vectors.dot(pivot, column) / Vectors.dot(pivot, pivot);
        Vectors.addScaled(column, -triangle[i][later], pivot);
      }
    }
    double[] weights = new double[count];
    for (int i = count - 1; i >= 0; i--) {
      weights[i] =
          triangle[i][count] - Vectors.dot(triangle[i], i + 1, weights, i + 1, count - i - 1);
    }
    return weights;
  }
}
