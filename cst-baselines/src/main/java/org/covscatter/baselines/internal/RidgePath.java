package org.covscatter.baselines.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Ridge regression for many values of α and many columns of targets, from one decomposition: its
 * weights, and its predictions of rows that were held out. The caller holds a {@link BlasThreads}.
 */
public final class RidgePath {
  /**
   * What is to be solved.
   *
   * @param alphasOfTrace gives the values of α, which may depend on the trace of the centred kernel
   * @param targets columns, with a value for each train row
   * @param groups the indices of each group's train rows, or none to predict only the other rows
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Problem(
      DoubleFunction<double[]> alphasOfTrace,
      double[][] targets,
      List<int[]> groups,
      RowWeights weights) {}

  /** A row for each α and column of targets, with a weight for each input. */
  private final double[][] weights;

  private final double[] intercepts;

  /** For each α and column of targets, each train row's prediction without its group. */
  private final double[][][] leftOut;

  private RidgePath(double[][] weights, double[] intercepts, double[][][] leftOut) {
    this.weights = weights;
    this.intercepts = intercepts;
    this.leftOut = leftOut;
  }

  /**
   * Predicts each train row without its group, and then the other rows. It decomposes XᵀX, which
   * suits more train rows than features.
   *
   * @return for each α, a column of predictions for each column of targets
   */
  public static double[][][] ofFeatures(Matrix train, Matrix newRows, Problem problem) {
    double[] means = problem.weights().columnMeans(train);
    double trace = RidgeFits.trace(train, means, problem.weights());
    double[] alphas = problem.alphasOfTrace().apply(trace);
    return solve(
            RidgeForm.ofFeatures(train, means, problem.weights(), trace, least(alphas)),
            alphas,
            problem)
        .heldOut(newRows);
  }

  /** Does the same from a kernel's values. */
  public static double[][][] ofKernel(Gram kernel, Problem problem) {
    return solve(kernel, problem).heldOut(kernel.across());
  }

  /**
   * Does the same for each depth of nested features, and reads each of the other rows only once.
   */
  public static List<double[][][]> ofNested(NestedRows train, RowSource newRows, Problem problem) {
    // With many solutions, the rows' products cost less than a weight for each feature.
    if (2L * problem.alphasOfTrace().apply(1).length * problem.targets().length > train.size()) {
      return train.grams(newRows).stream().map(gram -> ofKernel(gram, problem)).toList();
    }
    List<RidgePath> paths =
        train.grams(RowSource.of(Matrix.builder(0, 0).build())).stream()
            .map(gram -> solve(gram, problem))
            .toList();
    List<Matrix> products = train.weigh(newRows, paths.stream().map(path -> path.weights).toList());
    return IntStream.range(0, paths.size())
        .mapToObj(depth -> paths.get(depth).finish(products.get(depth)))
        .toList();
  }

  private static RidgePath solve(Gram kernel, Problem problem) {
    double[] means = kernel.columnMeans(problem.weights());
    double trace = kernel.centredTrace(means, problem.weights());
    double[] alphas = problem.alphasOfTrace().apply(trace);
    return solve(
        RidgeForm.ofKernel(kernel, means, problem.weights(), trace, least(alphas)),
        alphas,
        problem);
  }

  private static RidgePath solve(RidgeForm form, double[] alphas, Problem problem) {
    double[][] targets = problem.targets();
    int columns = targets.length;
    double[] centres = Vectors.of(columns, column -> form.weights().mean(targets[column]));
    double[][] centred = Matrices.of(columns, column -> form.weights().centred(targets[column]));
    double[][] projected = form.project(centred);
    double[][] solutions = new double[alphas.length * columns][];
    for (int index = 0; index < alphas.length; index++) {
      System.arraycopy(
          form.factor(alphas[index]).solve(projected), 0, solutions, index * columns, columns);
    }
    double[][] weights = RowProducts.times(solutions, form.directions(), form.means().length);
    double[][][] leftOut = new double[alphas.length][columns][0];
    if (!problem.groups().isEmpty()) {
      double[][] turnedBack =
          form.isDual() ? weights : RowProducts.times(solutions, form.coordinates(), form.rows());
      double[][][] errors = new double[alphas.length][columns][];
      for (int solution = 0; solution < solutions.length; solution++) {
        errors[solution / columns][solution % columns] =
            form.isDual()
                ? Vectors.times(alphas[solution / columns], turnedBack[solution])
                : Vectors.plus(centred[solution % columns], -1, turnedBack[solution]);
      }
      leaveOut(form, problem.groups(), centred, projected, alphas, errors);
      Arrays.setAll(
          leftOut,
          index ->
              Matrices.of(
                  columns,
                  column ->
                      Vectors.plus(
                          targets[column], -1, form.weights().unscaled(errors[index][column]))));
    }
    if (form.isOfKernel()) {
      Arrays.setAll(weights, solution -> form.weights().kernelFactors(weights[solution]));
    }
    return new RidgePath(
        weights,
        Vectors.of(
            weights.length,
            solution -> centres[solution % columns] - Vectors.dot(weights[solution], form.means())),
        leftOut);
  }

  /** Turns the residuals of the fit on all rows into each row's errors without its group. */
  private static void leaveOut(
      RidgeForm form,
      List<int[]> groups,
      double[][] targets,
      double[][] projected,
      double[] alphas,
      double[][][] residuals) {
    Predicate<int[]> large = group -> form.rank() > 0 && group.length > form.rank();
    List<RidgeForm.Factor> factors = Arrays.stream(alphas).mapToObj(form::factor).toList();
    for (List<int[]> batch : SmallGroups.batches(groups.stream().filter(large.negate()).toList())) {
      SmallGroups small = SmallGroups.of(form, batch);
      for (int index = 0; index < alphas.length; index++) {
        small.leaveOut(alphas[index], factors.get(index), residuals[index]);
      }
    }
    groups.stream()
        .filter(large)
        .forEach(group -> LargeGroup.leaveOut(form, group, targets, projected, alphas, residuals));
  }

  private static double least(double[] alphas) {
    return Arrays.stream(alphas).min().orElseThrow();
  }

  /** {@code inputs} are the other rows' features, or their kernel values with the train rows. */
  private double[][][] heldOut(Matrix inputs) {
    return finish(RowProducts.of(inputs, Matrix.of(weights), 1));
  }

  /** {@code products} has each other row's inputs times each row of weights. */
  private double[][][] finish(Matrix products) {
    int columns = leftOut[0].length;
    double[][] byRow = products.toArray();
    double[][][] predictions = new double[leftOut.length][columns][];
    for (int solution = 0; solution < weights.length; solution++) {
      double[] ofTrainRows = leftOut[solution / columns][solution % columns];
      double[] values = Arrays.copyOf(ofTrainRows, ofTrainRows.length + byRow.length);
      for (int row = 0; row < byRow.length; row++) {
        values[ofTrainRows.length + row] = intercepts[solution] + byRow[row][solution];
      }
      predictions[solution / columns][solution % columns] = values;
    }
    return predictions;
  }
}
