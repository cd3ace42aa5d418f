package org.covscatter.baselines.internal;

import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Leaves out a group of more rows than there are features, by subtracting its moments from those of
 * all train rows. That takes time linear in its rows.
 */
final class LargeGroup {
  private LargeGroup() {}

  /**
   * Replaces the group's residuals by its errors in a fit without it, or by NaN if rounding leaves
   * them undetermined.
   *
   * @param targets columns of centred targets
   * @param projected Bᵀ·y for each of them
   * @param residuals for each α, a column for each of them
   */
  static void leaveOut(
      RidgeForm form,
      int[] group,
      double[][] targets,
      double[][] projected,
      double[] alphas,
      double[][][] residuals) {
    int rank = form.rank();
    double[] roots = Vectors.of(group.length, i -> form.weights().root(group[i]));
    double rest = form.rows() - Vectors.dot(roots, roots);
    double[][] ofGroup = Matrices.of(rank, i -> Vectors.select(form.coordinates()[i], group));
    double[][] wanted =
        Matrices.of(targets.length, column -> Vectors.select(targets[column], group));
    // All rows together are centred, so the others' sums are minus the group's.
    double[] sums = Vectors.of(rank, i -> Vectors.dot(ofGroup[i], roots));
    double[] totals = Vectors.of(wanted.length, column -> Vectors.dot(wanted[column], roots));
    double[][] pulls =
        Matrices.of(
            wanted.length,
            column ->
                Vectors.of(
                    rank,
                    i ->
                        projected[column][i]
                            - Vectors.dot(ofGroup[i], wanted[column])
                            - sums[i] * totals[column] / rest));
    double[][] scatter = scatterWithout(form, ofGroup, sums, rest);
    for (int index = 0; index < alphas.length; index++) {
      double[][] weights = solve(scatter, alphas[index], pulls);
      double[][] fitted = RowProducts.times(weights, ofGroup, group.length);
      for (int column = 0; column < wanted.length; column++) {
        double intercept = (Vectors.dot(sums, weights[column]) - totals[column]) / rest;
        for (int i = 0; i < group.length; i++) {
          residuals[index][column][group[i]] =
              wanted[column][i] - fitted[column][i] - roots[i] * intercept;
        }
      }
    }
  }

  /** Returns the lower triangle of the other rows' scatter matrix, about their own mean. */
  private static double[][] scatterWithout(
      RidgeForm form, double[][] ofGroup, double[] sums, double rest) {
    int rank = form.rank();
    try (Scratch scratch = new Scratch()) {
      NativeArray products = scratch.array(rank, rank);
      int size = ofGroup[0].length;
      Blas.gram(rank, size, -1, scratch.copyOf(ofGroup, size).at(0, size), 0, products);
      return Matrices.of(
          rank,
          row -> {
            double[] cells = products.get((long) row * rank, row + 1);
            Vectors.addScaled(cells, -sums[row] / rest, sums);
            cells[row] += form.matrix().diagonal()[row];
            if (row > 0) {
              cells[row - 1] += form.matrix().beside()[row - 1];
            }
            return cells;
          });
    }
  }

  private static double[][] solve(double[][] scatter, double alpha, double[][] pulls) {
    int rank = scatter.length;
    try (Scratch scratch = new Scratch()) {
      NativeArray matrix = scratch.copyOf(scatter, rank);
      for (int row = 0; row < rank; row++) {
        matrix.put(row * (rank + 1L), new double[] {scatter[row][row] + alpha}, 0, 1);
      }
      NativeArray sides = scratch.copyOf(pulls, rank);
      return Lapack.solve(rank, matrix, pulls.length, sides)
          ? sides.toRows(0, pulls.length, rank)
          : Matrices.of(pulls.length, column -> Vectors.times(Double.NaN, pulls[column]));
    }
  }
}
