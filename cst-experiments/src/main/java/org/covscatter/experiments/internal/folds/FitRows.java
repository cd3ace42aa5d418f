package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.threads.Lazy;

/** One split's fit rows, with a standardiser and a spectrum for each estimator, each found once. */
final class FitRows {
  private record Key(boolean standardize, String estimator) {}

  private record Base(FittedCst transform, List<String> warnings) {}

  private final Matrix rows;
  private final Dealing dealing;
  private final Compute compute;
  private final Map<Integer, CrossFitParts> parts = new ConcurrentHashMap<>();
  private final Map<Object, Supplier<Spectrum>> partSpectra = new ConcurrentHashMap<>();
  private final Map<Key, Supplier<Base>> bases = new ConcurrentHashMap<>();

  private final Map<Object, LogScaling> logScalings = new ConcurrentHashMap<>();

  /** How the rows are dealt: by class and group from a seed, or by their times. */
  record Dealing(RowSampler sampler, Optional<double[]> times, long seed) {}

  FitRows(Matrix rows, Dealing dealing, Compute compute) {
    this.rows = rows;
    this.dealing = dealing;
    this.compute = compute;
  }

  /** Returns fit rows of which only the values are known. */
  static FitRows of(Matrix rows, long seed) {
    return new FitRows(
        rows,
        new Dealing(RowSampler.of(rows.rows()), Optional.empty(), seed),
        new Compute(1, Optional.empty()));
  }

  FitRows mapped(UnaryOperator<Matrix> change) {
    return new FitRows(change.apply(rows), dealing, compute);
  }

  RowSampler sampler() {
    return dealing.sampler();
  }

  CrossFitParts parts(int count) {
    return parts.computeIfAbsent(
        count,
        absent ->
            CrossFitParts.of(rows, count, dealing.sampler(), dealing.times(), dealing.seed()));
  }

  /**
   * Returns the spectrum of the rows outside one part, which all transforms with the same estimator
   * share.
   */
  Spectrum spectrumWithout(int part, int count, Settings settings, Job job) {
    return partSpectra
        .computeIfAbsent(
            List.of(part, count, settings.standardize(), settings.estimator()),
            absent ->
                new Lazy<>(
                    () ->
                        base(settings.standardize(), settings.estimator(), job)
                            .withCovarianceOf(parts(count).rowsOutside(part))
                            .spectrum()))
        .get();
  }

  Matrix rows() {
    return rows;
  }

  /** Returns the transform of one layer. Each job that uses it hears its estimator's warnings. */
  FittedCst base(boolean standardize, String estimator, Job job) {
    Key key = new Key(standardize, estimator);
    Base base = bases.computeIfAbsent(key, absent -> new Lazy<>(() -> decompose(key, job))).get();
    base.warnings().forEach(job::note);
    return base.transform().withThreads(job.threads());
  }

  FittedCst transform(Settings settings, Consumer<String> warnings, Job job) {
    Cst cst = builder(job).settings(settings).onWarning(warnings).build();
    return cst.fitLike(base(settings.standardize(), cst.settings().estimator(), job), rows);
  }

  LogScaling logScaling(Object features, Supplier<LogScaling> fit) {
    // Fitting takes long, and would block other threads inside computeIfAbsent.
    LogScaling known = logScalings.get(features);
    if (known == null) {
      known = fit.get();
      logScalings.put(features, known);
    }
    return known;
  }

  private Base decompose(Key key, Job job) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    Cst.Builder root =
        builder(job)
            .layers(1)
            .standardize(key.standardize())
            .estimator(key.estimator())
            .onWarning(warnings::add);
    compute.graph().filter(weights -> GraphSetting.isGraph(key.estimator())).ifPresent(root::graph);
    BlasThreads bound =
        BlasThreads.ifLarge(job.threads(), RidgeFits.work(rows.rows(), rows.columns()));
    try (bound) {
      return new Base(root.build().fit(rows), List.copyOf(warnings));
    }
  }

  private Cst.Builder builder(Job job) {
    return compute.builder().threads(job.threads()).measureEnergies(false);
  }
}
