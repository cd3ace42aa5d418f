package org.covscatter.experiments.internal.folds;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * One split's rows, ready for use: the fold that methods get, and the test rows that only score
 * them.
 */
public record PreparedSplit(Dataset data, Split split, SplitFold fold, LabeledRows test) {
  /** Copies the split's rows. A gap is filled with its column's mean over the fit rows. */
  static PreparedSplit of(Dataset data, Split split, long seed, Compute compute, Job job) {
    List<Integer> fit = split.fit();
    double[] fill = data.fillFrom(fit);
    return new PreparedSplit(
        data,
        split,
        new SplitFold(
            new FitRows(data.select(fit, fill), compute),
            data.labeled(split.train(), fill),
            data.labeled(split.validation(), fill),
            seed,
            job),
        data.labeled(split.test(), fill));
  }

  PreparedSplit in(Job job) {
    return new PreparedSplit(data, split, fold.in(job), test);
  }

  /** Returns a model's predictions of the test rows. */
  public Matrix predict(FittedMethod model) {
    Matrix predictions =
        Losses.requireShape(model.predict(test.rows()), test.size(), test.targets().columns());
    if (!Double.isFinite(Losses.loss(predictions, test.targets()))) {
      throw new InvalidInputException(
          "a test row's prediction overflows or is not a number; look for an outlier");
    }
    return predictions;
  }

  /** Returns a model's mean absolute error, or its error rate, on the test rows. */
  public double score(FittedMethod model) {
    return Losses.error(predict(model), test.targets());
  }

  /**
   * Returns the split with so many labeled fit rows as its train rows. The fit rows stay the same.
   */
  public PreparedSplit withLabels(int count) {
    LabeledRows train =
        data.labeled(
            split.labelPool(data, fold.seed()).subList(0, count), data.fillFrom(split.fit()));
    return new PreparedSplit(
        data, split, (SplitFold) fold.withRows(train, fold.validation()), test);
  }
}
