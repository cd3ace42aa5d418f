package org.covscatter.experiments.internal.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;

/**
 * Gives the setting {@code scaling} to a method that lacks it. The method gets the standardised
 * columns, scaled as if they were features.
 */
public record ScaledSearch(Method.Search search, Scaler scaler, boolean standardize)
    implements Method.Search {
  @Override
  public Choice choose(Fold fold) {
    FittedCst base = fold.base(standardize);
    LogScaling fitted = scaler.fit(List.of(base.standardize(fold.fit())), fold.fit().columns());
    UnaryOperator<Matrix> scale =
        rows ->
            rows.hasColumnNames()
                ? fitted.apply(base.standardize(rows)).withColumnNames(base.columnNames())
                : fitted.apply(base.standardize(rows));
    Fold scaled = FoldContext.of(fold).mapped(scale);
    Choice choice = search.choose(scaled);
    Map<String, Object> settings = new LinkedHashMap<>(choice.settings());
    settings.put("scaling", scaler.key());
    return new Choice(
        settings,
        choice.loss(),
        choice.error(),
        refit ->
            new Model(
                choice
                    .learner()
                    .apply(
                        scaled.withRows(
                            Labeled.mapped(refit.train(), scale),
                            Labeled.mapped(refit.validation(), scale))),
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

    @Override
    public Optional<FittedMethod> alignedWithCovarianceOf(Matrix rows) {
      return inner
          .alignedWithCovarianceOf(scale.apply(rows))
          .map(aligned -> new Model(aligned, scale));
    }
  }
}
