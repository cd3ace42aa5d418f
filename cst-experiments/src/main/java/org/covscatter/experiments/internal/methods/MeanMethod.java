package org.covscatter.experiments.internal.methods;

import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Always predicts the mean of the train targets, or their commonest class: the score that any
 * method should beat.
 */
public final class MeanMethod implements Method {

  @Override
  public String name() {
    return "mean";
  }

  @Override
  public String description() {
    return "The mean of the train targets, or their commonest class";
  }

  @Override
  public Search search(SearchSpace space) {
    return fold ->
        fold.validate(Map.of(), other -> new Constant(Matrices.transpose(other.train().targets())));
  }

  private static final class Constant implements FittedMethod {
    private final double[] means;

    Constant(Matrix targetsByColumn) {
      means =
          Vectors.of(targetsByColumn.rows(), output -> Vectors.mean(targetsByColumn.row(output)));
    }

    @Override
    public Matrix predict(Matrix rows) {
      return Matrices.of(rows.rows(), means.length, row -> means);
    }

    @Override
    public FittedMethod withCovarianceOf(Matrix rows) {
      return this;
    }
  }
}
