package org.covscatter.experiments.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.covscatter.Matrix;

/**
 * Each method's results on one task, draw by draw, or on a table, split by split.
 *
 * @param bayes the least error that any rule can have, or NaN if that is unknown
 * @param overlap the test rows for each row that was learned from where splits share rows, and 0
 *     where draws are independent
 * @param sample some of the rows, to time a transform on
 */
public record TaskScores(
    String name,
    double bayes,
    Map<String, List<DrawScore>> methods,
    double overlap,
    Matrix sample) {
  List<DrawScore> of(String method) {
    return requireNonNull(methods.get(method));
  }

  double[] errors(String method) {
    return of(method).stream().mapToDouble(DrawScore::error).toArray();
  }
}
