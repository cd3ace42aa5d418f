package org.covscatter.experiments.internal.methods;

import java.util.Arrays;
import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Always predicts the mean of the train targets, or their commonest class: the score that any
 * method should beat.
 */
public final class MeanMethod implements WeightedMethod {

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
    return fold -> fold.validate(Map.of(), refit -> new Constant(refit.train()));
  }

  private static final class Constant implements FittedMethod {
    private final double[] means;

    Constant(LabeledRows train) {
      double[] shares =
          Vectors.of(
              train.targets().columns(), output -> Vectors.mean(train.targets().column(output)));
      // Balanced classes tie, and must do so exactly, or rounding would rank the rows of different
      // folds.
      long present = Arrays.stream(shares).filter(share -> share > 0).count();
      means =
          train.balanced()
              ? Vectors.of(shares.length, output -> Math.signum(shares[output]) / present)
              : shares;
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
