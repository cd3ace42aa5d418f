package org.covscatter.experiments.internal.profile;

import java.util.List;
import org.covscatter.experiments.internal.scores.CorrectedTest;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * What counts as one task in a profile's table: a task, the mean of a task's variants, or the
 * user's table.
 *
 * @param rate whether the errors are shares of wrong classes, and not mean absolute errors
 */
public record TaskResult(String name, List<TaskScores> parts, boolean planted, boolean rate) {
  /** Returns a method's error on each draw, as the mean over the parts. */
  double[] errors(String method) {
    List<double[]> each = parts.stream().map(part -> part.errors(method)).toList();
    return Vectors.of(
        each.get(0).length,
        draw -> Vectors.mean(each.stream().mapToDouble(errors -> errors[draw]).toArray()));
  }

  double mean(String method) {
    return Vectors.mean(errors(method));
  }

  /**
   * Returns the standard error of that mean, which is wider where splits share rows. One draw has
   * none.
   */
  double standardError(String method) {
    return CorrectedTest.standardError(errors(method), testPerLearningRow());
  }

  double testPerLearningRow() {
    return parts.get(0).testPerLearningRow();
  }

  double bayesError() {
    return Vectors.mean(parts.stream().mapToDouble(TaskScores::bayesError).toArray());
  }

  double drift(String family) {
    return Vectors.mean(
        parts.stream()
            .flatMap(part -> part.of(family).stream())
            .mapToDouble(DrawScore::drift)
            .toArray());
  }

  /** Returns each part as a task of its own. */
  List<TaskResult> apart() {
    return parts.stream()
        .map(part -> new TaskResult(part.name(), List.of(part), planted, rate))
        .toList();
  }

  /** Formats an error, or a difference of errors, without its unit. */
  String show(double error) {
    return Double.isNaN(error)
        ? "-"
        : rate ? Text.format("%.1f", 100 * error) : Text.number(error, 3);
  }

  String unit() {
    return rate ? "%" : "";
  }
}
