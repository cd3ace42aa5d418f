package org.covscatter.internal.fit;

import java.util.Optional;
import java.util.stream.StreamSupport;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.SpectrumKind;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.CovarianceEstimator;

/**
 * What a fit learns from its rows before it designs any filter.
 *
 * @param rows their number, or 0 if the covariance was given
 * @param weight how many rows they count as, which is fewer if some were partly forgotten
 * @param graphSpec the edges and the checksum of a given graph that replaced the covariance
 */
public record FitStatistics(
    InputColumns columns,
    long rows,
    double weight,
    Standardizer standardizer,
    Spectrum spectrum,
    SpectrumKind kind,
    Optional<String> graphSpec) {
  /** Refuses a spectrum of other columns. */
  public FitStatistics {
    if (spectrum.dimension() != columns.size()) {
      throw InvalidInputException.of(
          "the data has %d columns, but the spectrum has %d", columns.size(), spectrum.dimension());
    }
  }

  static FitStatistics of(
      SampleMoments sample, Spectrum spectrum, SpectrumKind kind, Optional<String> graphSpec) {
    return new FitStatistics(
        sample.columns(),
        sample.count(),
        (double) sample.count(),
        sample.standardizer(),
        spectrum,
        kind,
        graphSpec);
  }

  /** Returns those of rows with this covariance and these means. */
  public static FitStatistics ofCovariance(
      Matrix covariance, double[] means, ResolvedSettings settings, Execution execution) {
    if (!settings.pruningIgnoresNorms()) {
      throw GivenCovariance.needsRows(settings.pruning());
    }
    CovarianceEstimator estimator = settings.source().estimator();
    GivenCovariance given = new GivenCovariance(covariance, means);
    InputColumns columns = InputColumns.of(covariance);
    settings.requireSuited(columns);
    Standardizer standardizer = Standardizer.of(means, given.variances(), settings.standardize());
    Matrix scaled = given.dividedBy(standardizer.divisors());
    Spectrum sample = execution.backend().decompose(scaled, execution.threads());
    return new FitStatistics(
        columns,
        0,
        0,
        standardizer,
        estimator.estimate(sample, new GivenCovariance.Rowless(scaled, estimator, execution)),
        SpectrumSource.kindOf(estimator),
        Optional.empty());
  }

  /** Returns those of a model, and refuses settings under which the same rows would give others. */
  public static FitStatistics sharedWith(FittedState model, ResolvedSettings settings) {
    Settings fitted = model.settings();
    if (settings.source().hasGraph()
        || fitted.standardize() != settings.standardize()
        || !(model.origins().graph() || fitted.estimator().equals(settings.source().spec()))) {
      throw InvalidInputException.of(
          "the fitted transform has the estimator %s and standardize=%s, which this one must share, with no graph of its own",
          fitted.estimator(), fitted.standardize());
    }
    settings.requireSuited(model.columns());
    return new FitStatistics(
        model.columns(),
        model.rows(),
        model.origins().weight(),
        model.standardizer(),
        model.filters().spectrum(),
        model.origins().spectrum(),
        Optional.of(fitted.estimator()).filter(spec -> model.origins().graph()));
  }

  /**
   * Returns those of a model's rows together with new ones. See {@link
   * MomentsUpdate#requirePossible} first.
   */
  public static FitStatistics updated(
      FittedState model,
      Iterable<Matrix> chunks,
      double forgetting,
      ResolvedSettings settings,
      Execution execution) {
    CovarianceEstimator estimator = settings.source().estimator();
    if (!estimator.keepsSample()) {
      throw InvalidInputException.of(
          "the estimator %s needs all the rows, so its model can't be updated; fit it again, or use %s",
          estimator.name(), UserOption.ESTIMATOR.with("sample"));
    }
    DeclarationChecks.checkKeepsSample(estimator);
    ChunkedData data =
        new LocalChunks(
            () ->
                StreamSupport.stream(chunks.spliterator(), false)
                    .map(model.columns()::select)
                    .iterator());
    return new MomentsUpdate(model, execution)
        .add(new MomentsPass(execution).run(data, 1), forgetting);
  }
}
