package org.covscatter.experiments.internal.trees;

import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.internal.threads.Lazy;

/**
 * The features of a fold's train and validation rows, in the forms that readouts ask for. Each is
 * computed only if one does.
 *
 * @param products the dot products of each row with each train row
 * @param linear gives ridge regression's held-out predictions, as {@link RidgePath} does
 */
public record FoldFeatures(
    int rows,
    int width,
    Supplier<Matrix> train,
    Supplier<Matrix> validation,
    Supplier<Gram> products,
    Function<RidgePath.Problem, double[][][]> linear) {
  public static FoldFeatures of(Matrix train, Matrix validation) {
    return of(
        train.rows(),
        train.columns(),
        () -> train,
        () -> validation,
        new Lazy<>(() -> Gram.of(train, validation)));
  }

  /** Returns features on which ridge regression decomposes the smaller of XXᵀ and XᵀX. */
  static FoldFeatures of(
      int rows,
      int width,
      Supplier<Matrix> train,
      Supplier<Matrix> validation,
      Supplier<Gram> products) {
    return new FoldFeatures(
        rows,
        width,
        train,
        validation,
        products,
        problem ->
            rows <= width
                ? RidgePath.ofKernel(products.get(), problem)
                : RidgePath.ofFeatures(train.get(), validation.get(), problem));
  }

  FoldFeatures solvedBy(Function<RidgePath.Problem, double[][][]> other) {
    return new FoldFeatures(rows, width, train, validation, products, other);
  }
}
