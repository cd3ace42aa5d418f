package org.covscatter.baselines.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.covscatter.Matrix;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;
import org.covscatter.nd4j.internal.blas.RowProducts;

/**
 * The centred train kernel as U·diag(e)·Uᵀ, which gives ridge regression's predictions for every
 * target and every α without another fit. Immutable.
 */
public final class RidgePath {
  /** From so many rows on, a group's leverages are worth a call to the BLAS. */
  private static final int LARGE_GROUP = 16;

  private final double[] eigenvalues;

  /** U, with a row for each train row. */
  private final double[][] basis;

  /** K·U, for the centred kernel K of the other rows against the train rows. */
  private final double[][] others;

  RidgePath(double[] eigenvalues, double[][] basis, double[][] others) {
    this.eigenvalues = eigenvalues;
    this.basis = basis;
    this.others = others;
  }

  /** Returns the trace of the centred train kernel. */
  public double trace() {
    return Arrays.stream(eigenvalues).sum();
  }

  /**
   * Predicts, for each α, every train row without its group, exactly, and then the other rows. If
   * rounding leaves a group's prediction undetermined, it is NaN.
   *
   * @param groups the places of each group's train rows
   */
  public List<Matrix> heldOut(Matrix targets, List<int[]> groups, double[] alphas) {
    double[][] columns = Matrices.transpose(targets).toArray();
    double[] means = Arrays.stream(columns).mapToDouble(Vectors::mean).toArray();
    double[][] coordinates = Arrays.stream(columns).map(this::coordinates).toArray(double[][]::new);
    List<Matrix> results = new ArrayList<>();
    for (double alpha : alphas) {
      double[] kept =
          Vectors.of(eigenvalues.length, i -> eigenvalues[i] / (eigenvalues[i] + alpha));
      double[][] residuals = new double[columns.length][];
      Matrix.Builder predictions = Matrix.builder(basis.length + others.length, columns.length);
      for (int output = 0; output < columns.length; output++) {
        double[] shrunk = shrunk(coordinates[output], alpha);
        double[] fitted = Vectors.of(shrunk.length, i -> shrunk[i] * eigenvalues[i]);
        residuals[output] = new double[basis.length];
        for (int row = 0; row < basis.length; row++) {
          residuals[output][row] =
              columns[output][row] - means[output] - Vectors.dot(basis[row], fitted);
        }
        for (int row = 0; row < others.length; row++) {
          predictions.set(
              basis.length + row, output, means[output] + Vectors.dot(others[row], shrunk));
        }
      }
      for (int[] group : groups) {
        UnaryOperator<double[]> leaveOut = leavingOut(group, kept);
        for (int output = 0; output < columns.length; output++) {
          double[] all = residuals[output];
          double[] errors = leaveOut.apply(Vectors.of(group.length, i -> all[group[i]]));
          for (int i = 0; i < group.length; i++) {
            predictions.set(group[i], output, columns[output][group[i]] - errors[i]);
          }
        }
      }
      results.add(predictions.build());
    }
    return results;
  }

  /**
   * Returns the map from a group's residuals in the full fit to those of a fit without it. That is
   * (I − H)⁻¹, where H is the group's block of the matrix that takes targets to fitted values.
   */
  private UnaryOperator<double[]> leavingOut(int[] group, double[] kept) {
    if (group.length == 1) {
      double remaining = 1 - leverage(group[0], group[0], kept);
      return residual -> new double[] {residual[0] / remaining};
    }
    double[][] block = identityMinusLeverages(group, kept);
    try {
      DecompositionSolver solver =
          new CholeskyDecomposition(new Array2DRowRealMatrix(block, false), Double.MAX_VALUE, 0)
              .getSolver();
      return residuals -> solver.solve(new ArrayRealVector(residuals, false)).toArray();
    } catch (NonPositiveDefiniteMatrixException e) {
      return residuals -> Vectors.times(Double.NaN, residuals);
    }
  }

  private double[][] identityMinusLeverages(int[] group, double[] kept) {
    double[][] block = new double[group.length][group.length];
    Matrix products = null;
    if (group.length >= LARGE_GROUP) {
      double[] roots = Arrays.stream(kept).map(Math::sqrt).toArray();
      Matrix scaled =
          Matrices.of(
              group.length,
              roots.length,
              row -> Vectors.of(roots.length, i -> roots[i] * basis[group[row]][i]));
      products = RowProducts.of(scaled, scaled, 1);
    }
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j <= i; j++) {
        double leverage =
            products == null
                ? leverage(group[i], group[j], kept)
                : 1.0 / basis.length + products.get(i, j);
        block[i][j] = (i == j ? 1 : 0) - leverage;
        block[j][i] = block[i][j];
      }
    }
    return block;
  }

  private double leverage(int row, int other, double[] kept) {
    double leverage = 1.0 / basis.length;
    for (int i = 0; i < kept.length; i++) {
      leverage += basis[row][i] * basis[other][i] * kept[i];
    }
    return leverage;
  }

  /** Returns each train row's weight in the solution: (K + αI)⁻¹·y, for the centred targets y. */
  double[] dualWeights(double[] targets, double alpha) {
    double[] shrunk = shrunk(coordinates(targets), alpha);
    return Vectors.of(basis.length, row -> Vectors.dot(basis[row], shrunk));
  }

  /** Returns Uᵀ·y, for the centred targets y. */
  private double[] coordinates(double[] targets) {
    double mean = Vectors.mean(targets);
    double[] coordinates = new double[eigenvalues.length];
    for (int row = 0; row < basis.length; row++) {
      Vectors.addScaled(coordinates, targets[row] - mean, basis[row]);
    }
    return coordinates;
  }

  private double[] shrunk(double[] coordinates, double alpha) {
    return Vectors.of(coordinates.length, i -> coordinates[i] / (eigenvalues[i] + alpha));
  }
}
