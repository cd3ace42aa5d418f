package org.covscatter.experiments.internal.learners;

import java.util.stream.IntStream;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Lapack;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * PCA under the kernel exp(−‖a − b‖²/(width·v)), where v is the rows' total variance, which for
 * standardised rows is N. Immutable.
 */
public final class KernelPca {
  /** The decomposition is cubic in the landmarks, so a longer table gives a sample of this many. */
  public static final int MOST_LANDMARKS = 2000;

  private final FittedReadout scores;

  private KernelPca(FittedReadout scores) {
    this.scores = scores;
  }

  /**
   * Finds the leading {@code most} components, or as many as have any variance.
   *
   * @param sample the rows that are the landmarks
   */
  public static KernelPca fit(Matrix signals, int[] sample, double width, int most) {
    int size = sample.length;
    Matrix landmarks = signals.selectRows(sample);
    double squaredLength =
        width
            * IntStream.range(0, signals.columns())
                .mapToDouble(column -> Math.pow(Vectors.deviation(signals.column(column)), 2))
                .sum();
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      Gram kernel = Gram.of(landmarks, landmarks.selectRows()).gaussian(squaredLength);
      double[] means = kernel.columnMeans(RowWeights.EQUAL);
      if (!Double.isFinite(Vectors.mean(means))) {
        throw new InvalidInputException("the rows' distances overflow");
      }
      int count = Math.min(most, size);
      NativeArray vectors = scratch.array(count, size);
      double[] ascending =
          Lapack.leadingEigen(
              size, kernel.centred(means, RowWeights.EQUAL, 0, 0, scratch), count, vectors);
      double[][] components =
          IntStream.iterate(count - 1, i -> i >= 0, i -> i - 1)
              .filter(i -> ascending[i] > Spectrum.ZERO_SHARE * size)
              .mapToObj(
                  i ->
                      Vectors.times(
                          1 / Math.sqrt(ascending[i]), vectors.get((long) i * size, size)))
              // With weights that sum to 0, the kernel's centring moves into the intercept.
              .map(weights -> Vectors.minus(weights, Vectors.mean(weights)))
              .toArray(double[][]::new);
      if (components.length == 0) {
        throw InvalidInputException.of("a kernel of width %s can't tell the rows apart", width);
      }
      return new KernelPca(
          FittedReadout.rbf(
              landmarks,
              squaredLength,
              Matrix.of(components),
              Vectors.times(-1, Matrices.apply(components, means))));
    }
  }

  /** Returns the number of components. */
  public int size() {
    return scores.weights().rows();
  }

  /** Returns each signal's scores, by falling variance. */
  public Matrix project(Matrix signals) {
    return scores.predict(signals);
  }
}
