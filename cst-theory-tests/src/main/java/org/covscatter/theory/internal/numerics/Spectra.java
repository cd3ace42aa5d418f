package org.covscatter.theory.internal.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Backend;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;

/** Spectral linear algebra in plain Java, so that a backend is never checked against itself. */
public final class Spectra {
  private Spectra() {}

  /** Returns a random unit vector orthogonal to fewer than {@code size} orthonormal ones. */
  public static double[] orthogonalTo(List<double[]> basis, Random random, int size) {
    double[] vector = Vectors.normal(size, random);
    for (int pass = 0; pass < 2; pass++) { // The second removes what rounding left.
      for (double[] other : basis) {
        Vectors.addScaled(vector, -Vectors.dot(vector, other), other);
      }
    }
    return Vectors.unit(vector);
  }

  /** Returns the rows' covariance: centred, and divided by their number. */
  public static double[][] covariance(double[][] rows) {
    double[][] columns = Matrices.transpose(rows);
    for (double[] column : columns) {
      double mean = Vectors.mean(column);
      Arrays.setAll(column, row -> column[row] - mean);
    }
    return Matrices.of(
        columns.length, i -> Vectors.times(1.0 / rows.length, Matrices.apply(columns, columns[i])));
  }

  /** Returns V·diag(values)·Vᵀ, with the last value on the directions that V leaves out. */
  public static double[][] compose(Spectrum spectrum, double[] values) {
    int size = values.length;
    double rest = spectrum.rank() < size ? values[size - 1] : 0;
    double[][] sum = Matrices.of(size, row -> Vectors.times(rest, Vectors.basis(size, row)));
    for (int i = 0; i < spectrum.rank(); i++) {
      double[] vector = spectrum.eigenvectors().row(i);
      for (int row = 0; row < size; row++) {
        Vectors.addScaled(sum[row], (values[i] - rest) * vector[row], vector);
      }
    }
    return sum;
  }

  /** Returns the largest singular value. */
  public static double spectralNorm(double[][] a) {
    return NormOps_DDRM.inducedP2(new DMatrixRMaj(a));
  }

  /**
   * Returns how far VᵀV moves a random vector, as a share of it: 0 for orthonormal eigenvectors.
   */
  public static double orthogonalityError(Spectrum spectrum, Random random) {
    double[][] vectors = spectrum.eigenvectors().toArray();
    double[] weights = Vectors.normal(vectors.length, random);
    return Probes.difference(
        Matrices.apply(vectors, Matrices.apply(Matrices.transpose(vectors), weights)), weights);
  }

  /**
   * Returns random responses from −1 to 1, equal for all directions that the eigenvectors leave
   * out.
   */
  public static Backend.Filters randomFilters(Spectrum spectrum, int scales, Random random) {
    return new Backend.Filters(
        spectrum,
        Matrices.of(
            scales,
            spectrum.dimension(),
            scale -> {
              double[] gains = random.doubles(spectrum.rank() + 1L, -1, 1).toArray();
              return Vectors.of(spectrum.dimension(), i -> gains[Math.min(i, spectrum.rank())]);
            }));
  }
}
