package org.covscatter.experiments.internal.candidates;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.math.Matrices;

/**
 * The mean of one or more fitted candidates. One that is listed again counts again, but is computed
 * once.
 */
public record TreeModel(List<FittedCandidate> models) implements FittedMethod {
  /** Fits each different candidate once. */
  public static TreeModel fit(List<Candidate> candidates, Fold fold) {
    List<Candidate> different = candidates.stream().distinct().toList();
    List<FittedCandidate> fitted =
        FoldContext.of(fold).map(different, (context, candidate) -> candidate.fit(context));
    return new TreeModel(
        candidates.stream().map(candidate -> fitted.get(different.indexOf(candidate))).toList());
  }

  public FittedCst firstTransform() {
    return models.get(0).embedding().transform();
  }

  @Override
  public Matrix predict(Matrix rows) {
    return Matrices.mean(onceEach(models, model -> model.predict(rows)));
  }

  @Override
  public List<Matrix> embed(Matrix rows) {
    return onceEach(models, model -> model.embed(rows));
  }

  @Override
  public FittedMethod withCovarianceOf(Matrix rows) {
    return new TreeModel(onceEach(models, model -> model.withCovarianceOf(rows)));
  }

  @Override
  public Optional<FittedMethod> pruned(String policy, Fold fold) {
    return Optional.of(
        fit(models.stream().map(model -> model.candidate().withPruning(policy)).toList(), fold));
  }

  /** Each member is given once, with its weight in its readout, which model format 1 can hold. */
  @Override
  public List<Predictor.Member> members() {
    List<FittedCandidate> distinct = models.stream().distinct().toList();
    return distinct.stream()
        .map(
            model ->
                model.member(
                    (double) Collections.frequency(models, model)
                        * distinct.size()
                        / models.size()))
        .toList();
  }

  private static <A, B> List<B> onceEach(List<A> items, Function<A, B> function) {
    Map<A, B> results = new HashMap<>();
    return items.stream().map(item -> results.computeIfAbsent(item, function)).toList();
  }
}
