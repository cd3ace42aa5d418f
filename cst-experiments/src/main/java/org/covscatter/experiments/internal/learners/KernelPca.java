package org.covscatter.experiments.internal.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.baselines.internal.GaussianKernel;
import org.covscatter.internal.support.Matrices;
import org.covscatter.internal.support.Vectors;
import org.covscatter.nd4j.internal.blas.Blas;
import org.covscatter.nd4j.internal.blas.BlasThreads;
import org.covscatter.nd4j.internal.blas.NativeArray;
import org.covscatter.nd4j.internal.blas.RowProducts;
import org.covscatter.nd4j.internal.blas.Scratch;

/**
 * PCA under the kernel exp(−‖a − b‖²/(width·v)), where v is the rows' total variance, which for
 * standardised rows is N. Immutable.
 */
public final class KernelPca {
  /** The decomposition is cubic in the rows, so a longer table is thinned evenly to this many. */
  private static final int MOST_ROWS = 2000;

  private final Matrix landmarks;
  private final double squaredLength;
  private final double[] kernelMeans;
  private final Matrix components;

  /** Finds the leading {@code most} components, or as many as have any variance. */
  public KernelPca(Matrix signals, double width, int most) {
    int size = Math.min(signals.rows(), MOST_ROWS);
    landmarks =
        signals.selectRows(
            IntStream.range(0, size).map(i -> (int) ((long) i * signals.rows() / size)).toArray());
    squaredLength =
        width
            * IntStream.range(0, signals.columns())
                .mapToDouble(column -> Math.pow(Vectors.deviation(signals.column(column)), 2))
                .sum();
    Matrix kernel = kernel(landmarks, landmarks, squaredLength);
    kernelMeans = Matrices.columnMeans(kernel);
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      NativeArray vectors = scratch.copyOf(GaussianKernel.centre(kernel, kernelMeans));
      double[] ascending = Blas.eigen(size, vectors, true);
      components =
          Matrix.of(
              IntStream.iterate(size - 1, i -> i >= 0, i -> i - 1)
                  .limit(most)
                  .filter(i -> ascending[i] > Spectrum.ZERO_SHARE * size)
                  .mapToObj(
                      i ->
                          Arrays.stream(vectors.get((long) i * size, size))
                              .map(value -> value / Math.sqrt(ascending[i]))
                              .toArray())
                  .toArray(double[][]::new));
    }
    if (components.rows() == 0) {
      throw InvalidInputException.of("a kernel of width %s can't tell the rows apart", width);
    }
  }

  /** Returns the number of components. */
  public int size() {
    return components.rows();
  }

  /** Returns each signal's scores, by falling variance. */
  public Matrix project(Matrix signals) {
    return RowProducts.of(
        GaussianKernel.centre(kernel(signals, landmarks, squaredLength), kernelMeans),
        components,
        1);
  }

  private static Matrix kernel(Matrix signals, Matrix landmarks, double squaredLength) {
    return GaussianKernel.of(GaussianKernel.squaredDistances(signals, landmarks, 1), squaredLength);
  }
}
