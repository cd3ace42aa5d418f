package org.covscatter.experiments.internal.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;

/**
 * Gives the log scaling to a method that has no such setting: it gets the standardised columns
 * under that scaling.
 */
record LogScaledSearch(Method.Search search, boolean standardize) implements Method.Search {
  @Override
  public Choice choose(Fold fold) {
    FittedCst base = fold.base(standardize);
    LogScaling log = LogScaling.fit(base.standardize(fold.fit()));
    UnaryOperator<Matrix> scale =
        rows ->
            rows.hasColumnNames()
                ? log.apply(base.standardize(rows)).withColumnNames(base.columnNames())
                : log.apply(base.standardize(rows));
    Fold scaled = ((SplitFold) fold).mapped(scale);
    Choice choice = search.choose(scaled);
    Map<String, Object> settings = new LinkedHashMap<>(choice.settings());
    settings.put("scaling", "log");
    return new Choice(
        settings,
        choice.loss(),
        choice.error(),
        other ->
            new Model(
                choice
                    .learner()
                    .apply(
                        scaled.withRows(
                            SplitFold.mapped(other.train(), scale),
                            SplitFold.mapped(other.validation(), scale))),
                scale));
  }

  private record Model(FittedMethod inner, UnaryOperator<Matrix> scale) implements FittedMethod {
    @Override
    public Matrix predict(Matrix rows) {
      return inner.predict(scale.apply(rows));
    }

    @Override
    public List<Matrix> embed(Matrix rows) {
      return inner.embed(scale.apply(rows));
    }

    @Override
    public FittedMethod withCovarianceOf(Matrix rows) {
      return new Model(inner.withCovarianceOf(scale.apply(rows)), scale);
    }
  }
}
