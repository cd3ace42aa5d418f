package org.covscatter.python.internal;

import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * A scikit-learn estimator as a method of a study. It has no settings to choose, so it is fitted
 * once on each split's train rows, and has no validation error.
 *
 * @param usesWeights whether its {@code fit} takes a weight for each row
 */
public record SklearnMethod(String name, boolean usesWeights, Learner learner) implements Method {
  /** Fits a clone of the estimator. Python implements it. */
  @FunctionalInterface
  public interface Learner {
    Model fit(LabeledRows train);
  }

  /** A fitted clone. Python implements it. */
  @FunctionalInterface
  public interface Model {
    Matrix predict(Matrix rows);
  }

  /** Returns the exception for what Python reports of a failed call. */
  public static RuntimeException failure(String problem) {
    return PythonPlugin.failure(problem);
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public Search search(SearchSpace space) {
    return fold ->
        new Choice(Map.of(), Double.NaN, Double.NaN, refit -> learner.fit(refit.train())::predict);
  }
}
