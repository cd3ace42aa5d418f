package org.covscatter.internal.fit;

import java.util.List;
import java.util.function.Consumer;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.CovarianceEstimator;
import org.jspecify.annotations.Nullable;

/**
 * The columns and moments of some rows, from one pass over them. The covariance is decomposed only
 * if its spectrum is asked for.
 */
public final class SampleMoments {
  private final ChunkedData data;
  private final MomentsPass.Totals totals;
  private final Standardizer standardizer;
  private final Execution execution;
  private @Nullable Spectrum spectrum;

  private SampleMoments(
      ChunkedData data, MomentsPass.Totals totals, Standardizer standardizer, Execution execution) {
    this.data = data;
    this.totals = totals;
    this.standardizer = standardizer;
    this.execution = execution;
  }

  /** Reads the rows, and fits a standardiser to them. */
  public static SampleMoments of(ChunkedData data, ResolvedSettings settings, Execution execution) {
    MomentsPass.Totals totals = new MomentsPass(execution).run(data);
    settings.requireSuited(totals.columns());
    return new SampleMoments(
        data,
        totals,
        Standardizer.of(totals.moments().means(), totals.variances(), settings.standardize()),
        execution);
  }

  /** Reads other rows of a model's columns, in the units of the model's standardiser. */
  public static SampleMoments inUnitsOf(FittedState model, Matrix rows, Execution execution) {
    ChunkedData data = new LocalChunks(List.of(model.columns().select(rows)));
    MomentsPass.Totals totals = new MomentsPass(execution).run(data);
    Standardizer.of(totals.moments().means(), totals.variances(), false); // Refuses constant rows.
    return new SampleMoments(
        data,
        new MomentsPass.Totals(model.columns(), totals.moments(), totals.variances()),
        model.standardizer(),
        execution);
  }

  ChunkedData data() {
    return data;
  }

  InputColumns columns() {
    return totals.columns();
  }

  long count() {
    return totals.moments().count();
  }

  Standardizer standardizer() {
    return standardizer;
  }

  Execution execution() {
    return execution;
  }

  /** Returns the spectrum of the sample covariance, in the standardiser's units. */
  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = totals.moments().spectrum(standardizer.divisors(), execution.threads());
    }
    return spectrum;
  }

  boolean isDecomposed() {
    return spectrum != null;
  }

  /** Returns the trace of the sample covariance, in the standardiser's units. */
  double trace() {
    double[] divisors = standardizer.divisors();
    return Vectors.sum(
        Vectors.of(divisors.length, i -> totals.variances()[i] / divisors[i] / divisors[i]),
        0,
        divisors.length);
  }

  /** Returns the rows as an estimator sees them: centred, and in the standardiser's units. */
  FitSamples seenBy(CovarianceEstimator estimator, Consumer<Note> notes) {
    return new FitSamples(
        data,
        count(),
        new Standardizer(totals.moments().means(), standardizer.divisors(), true),
        estimator.name(),
        execution,
        notes,
        new Lazy<>(this::correlations));
  }

  private Matrix correlations() {
    SymmetricMatrices.requireRoom("a matrix of correlations", columns().size());
    double[] means = totals.moments().means();
    // Centring leaves a constant column some rounding, which an infinite divisor takes to 0.
    double[] divisors =
        Vectors.of(
            means.length,
            i ->
                Standardizer.isConstant(means[i], totals.variances()[i])
                    ? Double.POSITIVE_INFINITY
                    : Math.sqrt(totals.variances()[i]));
    return FitSamples.meanOuterProduct(
        data, count(), new Standardizer(means, divisors, true), execution);
  }
}
