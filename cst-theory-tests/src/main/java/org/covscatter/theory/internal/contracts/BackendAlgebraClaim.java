package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.covscatter.FilterDistance;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Backend;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.numerics.Spectra;

/** A backend's decompositions, products and distances are those of plain arithmetic. */
public final class BackendAlgebraClaim extends BuiltInClaim {
  /** Creates the claim. */
  public BackendAlgebraClaim() {
    super(
        "backend-algebra",
        Scope.MATRICES,
        "A backend's decomposition, products and distances are right",
        "V diag(w) V' = C, and its A B', Delta and D = those of plain arithmetic");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    Backend backend = trial.backend();
    String name = " from the backend " + backend.name();
    double[][] rows = trial.signals().toArray();
    double[][] covariance = Spectra.covariance(rows);
    int size = covariance.length;
    Spectrum spectrum = backend.decompose(Matrix.of(covariance), 1);
    List<Measurement> measurements =
        new ArrayList<>(
            spectrum("decompose()" + name, spectrum, covariance, trial.rounding(), random));
    if (!measurements.stream().allMatch(Measurement::holds)) {
      return measurements;
    }
    double[][] indefinite = Matrices.identity(size + 1);
    indefinite[size][size] = -0.5;
    measurements.add(
        Equalities.never(
            accepts(backend, indefinite), "decompose()" + name + " accepts a negative eigenvalue"));
    measurements.add(
        Equalities.never(
            accepts(backend, new double[size][size]),
            "decompose()" + name + " accepts a matrix of zeros"));
    Matrix left = noise(1 + random.nextInt(9), size, random);
    Matrix right = noise(1 + random.nextInt(9), size, random);
    Matrix products = backend.rowProducts(left, right, 1);
    measurements.add(
        Equalities.never(
            products.rows() != left.rows() || products.columns() != right.rows(),
            "rowProducts()" + name + " has the wrong shape"));
    double[][] expected = Matrices.product(left.toArray(), Matrices.transpose(right.toArray()));
    if (products.rows() == left.rows() && products.columns() == right.rows()) {
      measurements.add(
          new Measurement(
              "the error of rowProducts()" + name,
              Matrices.frobenius(Matrices.minus(products.toArray(), expected)),
              0,
              trial.rounding()
                  * Matrices.frobenius(left.toArray())
                  * Matrices.frobenius(right.toArray())));
    }
    measurements.addAll(distances(trial, name, spectrum, random));
    return measurements;
  }

  /**
   * Compares a spectrum with the matrix that was decomposed. Eigenvalues near 0 may have been
   * dropped.
   */
  static List<Measurement> spectrum(
      String what, Spectrum spectrum, double[][] matrix, double share, Random random) {
    return List.of(
        Equalities.same(
            "the relative error of the matrix behind " + what,
            Spectra.compose(spectrum, spectrum.variances()),
            matrix,
            share + Spectrum.ZERO_SHARE * matrix.length),
        new Measurement(
            "the distance from orthonormal of the eigenvectors of " + what,
            Spectra.orthogonalityError(spectrum, random),
            0,
            Rounding.ofFilter(Math.max(matrix.length, 20))));
  }

  private static List<Measurement> distances(
      Trial trial, String name, Spectrum spectrum, Random random) {
    int scales = 2 + random.nextInt(3);
    Spectrum other =
        trial
            .backend()
            .moments(trial.otherSignals(), 1)
            .spectrum(Vectors.of(spectrum.dimension(), i -> 1), 1);
    Backend.Filters first = Spectra.randomFilters(spectrum, scales, random);
    Backend.Filters second = Spectra.randomFilters(other, scales, random);
    List<double[]> stacked = new ArrayList<>();
    double largest = 0;
    for (int scale = 0; scale < scales; scale++) {
      double[][] change =
          Matrices.minus(
              Spectra.compose(spectrum, first.responses().row(scale)),
              Spectra.compose(other, second.responses().row(scale)));
      largest = Math.max(largest, Spectra.spectralNorm(change));
      stacked.addAll(List.of(change));
    }
    FilterDistance found = trial.backend().distance(first, second, 1);
    double tolerance = 4 * scales * trial.rounding();
    return List.of(
        new Measurement(
            "the error of Delta" + name, Math.abs(found.largest() - largest), 0, tolerance),
        new Measurement(
            "the error of D" + name,
            Math.abs(found.stacked() - Spectra.spectralNorm(stacked.toArray(double[][]::new))),
            0,
            tolerance));
  }

  static Matrix noise(int rows, int columns, Random random) {
    return Matrices.of(rows, columns, row -> Vectors.normal(columns, random));
  }

  private static boolean accepts(Backend backend, double[][] matrix) {
    try {
      return backend.decompose(Matrix.of(matrix), 1).dimension() > 0;
    } catch (InvalidInputException refused) {
      return false;
    }
  }
}
