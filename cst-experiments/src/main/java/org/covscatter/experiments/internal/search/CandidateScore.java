package org.covscatter.experiments.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.candidates.Candidate;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A candidate's residuals on labeled rows that didn't fit it. Those are the train rows, each
 * predicted without its group, if they are scored, and then the validation rows.
 *
 * @param residuals a column for each column of the targets, times the {@link #weightRoots}
 * @param loss the mean loss over all of these rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CandidateScore(Candidate candidate, double[][] residuals, double loss) {
  static CandidateScore of(
      Candidate candidate, double[][] outputs, double[][] targets, Optional<double[]> roots) {
    double[][] residuals =
        Matrices.of(
            targets.length,
            column -> {
              double[] errors =
                  Vectors.plus(candidate.unlinked(outputs[column]), -1, targets[column]);
              return roots.map(factors -> Vectors.products(errors, factors)).orElse(errors);
            });
    return new CandidateScore(candidate, residuals, Losses.meanFrom(0, residuals));
  }

  /**
   * Returns the square roots of the weights of the last so many labeled rows, if they have weights.
   * Only classes do, and their loss is a square.
   */
  static Optional<double[]> weightRoots(Fold fold, int rows) {
    return fold.train().balanced()
        ? Optional.of(
            Stream.of(fold.train(), fold.validation())
                .flatMapToDouble(part -> Arrays.stream(part.weights()))
                .skip((long) fold.train().size() + fold.validation().size() - rows)
                .map(Math::sqrt)
                .toArray())
        : Optional.empty();
  }

  /** Returns the mean loss over the validation rows, or over the train rows if there are none. */
  public double validationLoss(Fold fold) {
    return Losses.meanFrom(residuals[0].length - fold.judged().size(), residuals);
  }

  /** Returns this candidate as a method's choice. */
  public Choice choice(FoldContext fold) {
    return new Average(List.of(this)).choice(candidate.toJson(), fold);
  }
}
