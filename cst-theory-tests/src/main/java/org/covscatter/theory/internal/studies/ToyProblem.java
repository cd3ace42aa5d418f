package org.covscatter.theory.internal.studies;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * A small made-up table, split as a study would split it.
 *
 * @param unlabeled rows that join the train rows as fit rows
 */
public record ToyProblem(
    Matrix unlabeled, LabeledRows train, LabeledRows validation, LabeledRows test, long seed) {
  private static final int TRAIN_ROWS = 48;

  /**
   * The size and the type of a problem.
   *
   * @param classes their number, or 0 for a number as the target
   * @param separation the distance between classes in each column, in standard deviations
   */
  public record Kind(
      int columns, int classes, double separation, boolean hasValidation, boolean grouped) {
    static Kind random(int columns, Random random) {
      return new Kind(
          columns,
          random.nextBoolean() ? 0 : 2 + random.nextInt(2),
          0.5,
          random.nextBoolean(),
          random.nextBoolean());
    }

    public Kind withValidation(boolean with) {
      return new Kind(columns, classes, separation, with, grouped);
    }

    public Kind twoClasses(double distance) {
      return new Kind(columns, 2, distance, hasValidation, grouped);
    }

    @Override
    public String toString() {
      return Text.format(
          "%s, %d columns and %s",
          classes == 0 ? "a number" : classes + " classes",
          columns,
          hasValidation ? "validation rows" : "no validation rows");
    }
  }

  public static ToyProblem of(Kind kind, long seed) {
    Random random = new Random(seed);
    double[] effects = Vectors.normal(kind.columns(), random);
    IntFunction<LabeledRows> draw = count -> draw(kind, effects, count, random);
    return new ToyProblem(
        draw.apply(30).rows(),
        draw.apply(TRAIN_ROWS),
        draw.apply(kind.hasValidation() ? 24 : 0),
        draw.apply(40),
        seed);
  }

  /**
   * Each column has another mean and unit. A numeric target is positive, and the first class is the
   * commonest.
   */
  private static LabeledRows draw(Kind kind, double[] effects, int count, Random random) {
    int outputs = Math.max(1, kind.classes());
    Matrix.Builder rows = Matrix.builder(count, kind.columns());
    Matrix.Builder targets = Matrix.builder(count, outputs);
    for (int row = 0; row < count; row++) {
      int label = Math.max(0, row % (outputs + 2) - 2);
      double shared = random.nextGaussian();
      double[] values = Vectors.plus(Vectors.normal(kind.columns(), random), shared / 2, effects);
      rows.setRow(
          row,
          Vectors.of(
              values.length,
              i ->
                  3
                      + i
                      + (1 + i % 3)
                          * (values[i] + (i % 2 == 0 ? 1 : -1) * label * kind.separation())),
          0);
      if (kind.classes() == 0) {
        targets.set(
            row,
            0,
            20
                + 5 * Math.tanh(Vectors.dot(values, Vectors.unit(effects)) / 2)
                + random.nextGaussian());
      } else {
        targets.setRow(row, Vectors.basis(outputs, label), 0);
      }
    }
    // Groups are interleaved and not numbered from 0, to expose a method that assumes either.
    return new LabeledRows(
        rows.build(),
        targets.build(),
        IntStream.range(0, count)
            .mapToObj(row -> kind.grouped() ? 100 - 3 * (row % 17) : row)
            .toList());
  }

  public Fold fold() {
    return FoldContext.standalone(
        Matrix.stack(List.of(unlabeled, train.rows())), train, validation, seed);
  }

  public ToyProblem withLabeled(LabeledRows otherTrain, LabeledRows otherValidation) {
    return new ToyProblem(unlabeled, otherTrain, otherValidation, test, seed);
  }

  /** Returns the rows with other targets. */
  public static LabeledRows withTargets(LabeledRows rows, IntFunction<double[]> target) {
    return new LabeledRows(
        rows.rows(),
        Matrices.of(rows.size(), rows.targets().columns(), target),
        rows.groups(),
        rows.balanced());
  }
}
