package org.covscatter.experiments.spi;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.covscatter.experiments.internal.loss.ArgMin;

/**
 * One combination of a method's settings, with how well it predicted rows that it wasn't fitted to.
 * {@link Fold#validate} makes a choice, and {@link #best} picks among several.
 *
 * @param settings the settings, for reports: texts, numbers, and lists and maps of them
 * @param loss the figure that choices are compared by. For a number it is the mean absolute error.
 *     For classes it is the mean squared error of the scores, which seldom ties as an error rate
 *     does
 * @param error the mean absolute error, or for classes the error rate
 * @param learner fits a model with these settings to a fold's train rows
 */
public record Choice(
    Map<String, ?> settings, double loss, double error, Function<Fold, FittedMethod> learner) {
  /**
   * Returns the first choice with the least loss.
   *
   * @throws org.covscatter.InvalidInputException if none has a finite loss
   */
  public static Choice best(List<Choice> choices) {
    return ArgMin.of(choices, Choice::loss);
  }
}
