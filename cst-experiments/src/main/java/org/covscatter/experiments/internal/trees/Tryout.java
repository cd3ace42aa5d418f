package org.covscatter.experiments.internal.trees;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Vectors;

/**
 * A candidate's residuals on labeled rows that didn't fit it: each train row without its group, if
 * those are scored, and then the validation rows.
 *
 * @param residuals a column for each column of the targets, times the {@link #weightRoots}
 * @param pooledLoss the mean loss over all of these rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Tryout(Candidate candidate, double[][] residuals, double pooledLoss) {
  static Tryout of(
      Candidate candidate, double[][] outputs, double[][] targets, Optional<double[]> roots) {
    double[][] residuals = new double[targets.length][];
    for (int column = 0; column < targets.length; column++) {
      double[] own = Vectors.plus(candidate.unlinked(outputs[column]), -1, targets[column]);
      roots.ifPresent(factors -> Arrays.setAll(own, row -> own[row] * factors[row]));
      residuals[column] = own;
    }
    return new Tryout(candidate, residuals, Losses.meanFrom(0, residuals));
  }

  /**
   * Returns the roots of the weights of the last so many train and validation rows, if they have
   * any. Only classes do, and their loss is a square.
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

  /** Returns the mean loss over the fold's judged rows, which come last. */
  public double judgedLoss(Fold fold) {
    return Losses.meanFrom(residuals[0].length - fold.judged().size(), residuals);
  }

  /** Returns this tryout as a method's choice. */
  public Choice choice(Fold fold) {
    return new Average(List.of(this)).judge(candidate.toJson(), fold);
  }
}
