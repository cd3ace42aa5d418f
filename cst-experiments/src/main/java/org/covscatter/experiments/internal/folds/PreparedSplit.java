package org.covscatter.experiments.internal.folds;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.scheduling.Job;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * One split's rows, ready for use: the fold that methods get, and the test rows that only score
 * them.
 *
 * @param choosing the fold on which settings are chosen, which is {@code fold} unless the rows are
 *     in order
 */
public record PreparedSplit(
    Dataset data, Split split, FoldContext fold, FoldContext choosing, LabeledRows test) {
  /** Copies the split's rows. A gap is filled with its column's mean over the fit rows. */
  static PreparedSplit of(Dataset data, Split split, long seed, Compute compute, Job job) {
    List<Integer> fit = split.fit();
    double[] fill = data.fillFrom(fit);
    LabeledRows train = data.labeled(split.train(), fill);
    // One matrix for both lets a search see that it need transform the rows only once.
    Matrix fitRows = fit.equals(split.train()) ? train.rows() : data.select(fit, fill);
    FoldContext fold =
        new FoldContext(
            new FitRows(
                fitRows,
                new FitRows.Dealing(split.fitSampler(data), data.times(fit), seed),
                compute),
            train,
            data.labeled(split.validation(), fill),
            split.forward().isPresent(),
            job);
    FoldContext choosing =
        split
            .forward()
            .map(
                inner ->
                    fold.withRows(
                        data.labeled(inner.train(), fill), data.labeled(inner.test(), fill)))
            .orElse(fold);
    return new PreparedSplit(data, split, fold, choosing, data.labeled(split.test(), fill));
  }

  PreparedSplit in(Job job) {
    return new PreparedSplit(data, split, fold.in(job), choosing.in(job), test);
  }

  /** Returns a model's predictions of the test rows. */
  public Matrix predict(FittedMethod model) {
    Matrix predictions =
        Losses.requireShape(model.predict(test.rows()), test.size(), test.targets().columns());
    if (!Double.isFinite(Labeled.loss(predictions, test))) {
      throw new InvalidInputException(
          "a test row's prediction overflows or is not a number; look for an outlier");
    }
    return predictions;
  }

  /** Returns a model's score on the test rows. */
  public double score(FittedMethod model) {
    double score = data.metric().of(predict(model), test.targets(), data.classes().size());
    if (Double.isNaN(score)) {
      throw InvalidInputException.of(
          "a split's test rows lack a class, and so have no %s; take another metric",
          data.metric().label());
    }
    return score;
  }

  /**
   * Returns the split with so many labeled fit rows as its train rows. The fit rows stay the same.
   */
  public PreparedSplit withLabels(int count) {
    LabeledRows train =
        data.labeled(
            split.labelPool(data, fold.seed()).subList(0, count), data.fillFrom(split.fit()));
    FoldContext fewer = fold.withRows(train, fold.validation());
    return new PreparedSplit(data, split, fewer, fewer, test);
  }
}
