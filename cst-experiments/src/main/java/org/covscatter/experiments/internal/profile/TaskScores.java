package org.covscatter.experiments.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.covscatter.Matrix;

/**
 * Each method's scores on one task of a profile. A planted task has a score for each draw of new
 * rows, and the user's table has one for each split.
 *
 * @param bayesError the least error that any rule can have, or NaN if that is unknown
 * @param testPerLearningRow the ratio of test rows to the rows that a method learns from, by which
 *     the corrected resampled t-test widens its variance. It is 0 for draws, which share no rows
 * @param sample some of the rows, to time a transform on
 */
public record TaskScores(
    String name,
    double bayesError,
    Map<String, List<DrawScore>> methods,
    double testPerLearningRow,
    Matrix sample) {
  List<DrawScore> of(String method) {
    return requireNonNull(methods.get(method));
  }

  double[] errors(String method) {
    return of(method).stream().mapToDouble(DrawScore::error).toArray();
  }
}
