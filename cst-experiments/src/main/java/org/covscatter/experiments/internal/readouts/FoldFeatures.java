package org.covscatter.experiments.internal.readouts;

import java.util.Optional;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.blas.internal.BlasThreads;

/**
 * The features that a readout gets for a fold's train and validation rows. They are the leading
 * columns of two matrices, which several trees may share.
 *
 * @param width the number of those columns
 * @param products the dot products of each row with each train row, if the readout {@link
 *     PathReadout#needsProducts}
 */
public record FoldFeatures(
    Matrix allTrain, Matrix allValidation, int width, Optional<Gram> products) {
  /** Returns all the columns, with their products if those are wanted. */
  public static FoldFeatures of(Matrix train, Matrix validation, boolean withProducts) {
    BlasThreads bound = BlasThreads.single();
    try (bound) {
      return new FoldFeatures(
          train,
          validation,
          train.columns(),
          withProducts ? Optional.of(Gram.of(train, validation)) : Optional.empty());
    }
  }

  /**
   * Tells whether ridge regression decomposes XXᵀ, and so needs the products. It decomposes XᵀX if
   * that is smaller.
   */
  public static boolean isWide(int rows, int width) {
    return rows <= width;
  }

  public int trainRows() {
    return allTrain.rows();
  }

  public Matrix train() {
    return leading(allTrain, width);
  }

  public Matrix validation() {
    return leading(allValidation, width);
  }

  /** Returns the first so many columns. */
  public static Matrix leading(Matrix features, int width) {
    return width == features.columns()
        ? features
        : features.selectColumns(IntStream.range(0, width).toArray());
  }

  /** Returns ridge regression's held-out predictions, as {@link RidgePath} does. */
  public double[][][] solveLinear(RidgePath.Problem problem) {
    return isWide(trainRows(), width)
        ? RidgePath.ofKernel(products.orElseThrow(), problem)
        : RidgePath.ofFeatures(train(), validation(), problem);
  }
}
