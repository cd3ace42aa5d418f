package org.covscatter.experiments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.Predictor;

/** The mean of one or more fitted candidates. A candidate counts as often as it is listed. */
record TreeModel(List<Candidate> candidates, List<Predictor.Member> members) implements Model {
  static TreeModel fit(List<Candidate> candidates, Fold fold) {
    Map<Candidate, Predictor.Member> fitted = new HashMap<>();
    List<Predictor.Member> members = new ArrayList<>();
    candidates.forEach(
        candidate -> members.add(fitted.computeIfAbsent(candidate, c -> c.fit(fold))));
    return new TreeModel(candidates, members);
  }

  TreeModel pruned(String policy, Fold fold) {
    return fit(candidates.stream().map(candidate -> candidate.withPruning(policy)).toList(), fold);
  }

  @Override
  public double[] predict(Matrix rows) {
    return Predictor.of("target", members).predict(rows);
  }

  @Override
  public List<Matrix> embed(Matrix rows) {
    return members.stream().map(member -> member.transform().transform(rows)).toList();
  }

  @Override
  public Model withCovarianceOf(Matrix rows) {
    return new TreeModel(
        candidates,
        members.stream()
            .map(
                m ->
                    new Predictor.Member(
                        m.transform().withCovarianceOf(rows), m.weights(), m.intercept(), m.link()))
            .toList());
  }

  @Override
  public Model refit(Fold fold) {
    return fit(candidates, fold);
  }
}
