package org.covscatter.experiments.spi;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.covscatter.experiments.internal.loss.Least;

/**
 * One combination of a method's settings, judged on rows that didn't fit it. {@link Fold#validate}
 * makes one.
 *
 * @param settings the settings, for reports: texts, numbers, and lists and maps of them
 * @param loss what choices are compared by: the mean absolute error, or for classes the mean
 *     squared error of the scores, which unlike an error rate seldom ties
 * @param error the mean absolute error, or the error rate
 * @param learner fits these settings to a fold's train rows
 */
public record Choice(
    Map<String, ?> settings, double loss, double error, Function<Fold, FittedMethod> learner) {
  /**
   * Returns the first choice with the least loss.
   *
   * @throws org.covscatter.InvalidInputException if none has a finite loss
   */
  public static Choice best(List<Choice> choices) {
    return Least.of(choices, Choice::loss);
  }
}
