package org.covscatter.experiments.internal.training;

import java.util.List;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/** Holds the model that training would save to the one that it scored. */
final class SavedCheck {
  private static final int MOST_ROWS = 100;

  /** The share of the predictions' size that rounding may change, in 32 bits too. */
  private static final double SAME = 1e-5;

  private SavedCheck() {}

  /**
   * Says how the predictor differs from the model, on some train rows and on points between them.
   */
  static Optional<String> mismatch(FittedMethod scored, Predictor saved, LabeledRows train) {
    Matrix some = train.rows().selectRows(Labeled.innerFolds(train).sampler().sample(MOST_ROWS, 0));
    int count = some.rows();
    // Two models that both pass through their train rows differ only between them.
    Matrix between =
        Matrices.of(
            count,
            some.columns(),
            row -> Vectors.times(0.5, Vectors.plus(some.row(row), 1, some.row((row + 1) % count))));
    Matrix rows = Matrix.stack(List.of(some, between));
    Matrix actual = saved.scores(rows);
    double[][] expected =
        Losses.requireShape(scored.predict(rows), actual.rows(), actual.columns()).toArray();
    double distance = Matrices.frobenius(Matrices.minus(expected, actual.toArray()));
    return distance <= SAME * Matrices.frobenius(expected)
        ? Optional.empty()
        : Optional.of(
            "their predictions differ by "
                + Text.number(distance / Math.sqrt((double) actual.rows() * actual.columns()))
                + " in root mean square");
  }
}
