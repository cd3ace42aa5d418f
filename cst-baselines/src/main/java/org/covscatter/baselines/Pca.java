package org.covscatter.baselines;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.threads.Cores;
import org.covscatter.spi.Backend;

/**
 * Principal component analysis: the projection on a covariance's leading eigenvectors. Immutable.
 *
 * <pre>{@code
 * Matrix scores = Pca.fit(rows, 10).project(rows);
 * }</pre>
 */
public final class Pca {
  private final Matrix components;
  private final double[] centre;

  private Pca(Matrix components, double[] centre) {
    this.components = components;
    this.centre = centre;
  }

  /** Finds the leading components of rows, which it centres but doesn't scale. See {@link #of}. */
  public static Pca fit(Matrix rows, int count) {
    Inputs.requireUsable(rows);
    double[] ones = Vectors.of(rows.columns(), column -> 1);
    Backend.Moments moments = Backends.standard().moments(rows, Cores.all());
    return new Pca(of(moments.spectrum(ones, Cores.all()), count).components, moments.means());
  }

  /**
   * Takes a spectrum's first {@code count} eigenvectors as the components, for rows that are
   * centred already. If the spectrum holds fewer eigenvectors, the rest are arbitrary orthonormal
   * directions, as they would be in a full decomposition.
   *
   * @throws InvalidInputException if {@code count} is below 1 or above the number of columns
   */
  public static Pca of(Spectrum spectrum, int count) {
    if (count < 1) {
      throw InvalidInputException.of("PCA needs at least 1 component, not %d", count);
    } else if (count > spectrum.dimension()) {
      throw InvalidInputException.of(
          "%d components are more than the %d columns", count, spectrum.dimension());
    }
    double[][] vectors = new double[count][];
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < count; i++) {
      if (i < spectrum.rank()) {
        vectors[i] = spectrum.eigenvectors().row(i);
      } else {
        double[] vector = random.doubles(spectrum.dimension(), -1, 1).toArray();
        for (int before = 0; before < i; before++) {
          Vectors.addScaled(vector, -Vectors.dot(vector, vectors[before]), vectors[before]);
        }
        double norm = Math.sqrt(Vectors.dot(vector, vector));
        vectors[i] = Arrays.stream(vector).map(value -> value / norm).toArray();
      }
    }
    return new Pca(Matrix.of(vectors), new double[spectrum.dimension()]);
  }

  /**
   * Returns these components, each with the sign that brings it closest to the matching component
   * of {@code reference}.
   */
  public Pca alignedWith(Pca reference) {
    double[][] vectors = components.toArray();
    for (int i = 0; i < vectors.length; i++) {
      double sign = Math.copySign(1, Vectors.dot(vectors[i], reference.components.row(i)));
      vectors[i] = Arrays.stream(vectors[i]).map(value -> sign * value).toArray();
    }
    return new Pca(Matrix.of(vectors), centre);
  }

  /**
   * Returns a matrix with a component in each row. They are orthonormal, and in order of falling
   * variance.
   */
  public Matrix components() {
    return components;
  }

  /** Returns each row's scores, one for each component. Columns are matched by position. */
  public Matrix project(Matrix rows) {
    if (rows.columns() != centre.length) {
      throw InvalidInputException.of(
          "PCA was fitted on %d columns, but got %d", centre.length, rows.columns());
    }
    return RowProducts.of(Matrices.minus(rows, centre), components, 1);
  }
}
