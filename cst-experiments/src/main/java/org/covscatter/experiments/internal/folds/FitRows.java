package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.baselines.internal.RidgeFits;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.experiments.internal.scheduling.Cache;
import org.covscatter.experiments.internal.scheduling.Job;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.GraphSetting;

/**
 * One split's fit rows, and all that is learnt from them without targets. Each decomposition is
 * done once, for all methods.
 */
public final class FitRows {
  /** How the rows are dealt into parts: by class and group from a seed, or by their times. */
  record Dealing(RowSampler sampler, Optional<double[]> times, long seed) {}

  /**
   * A transform of one layer, which holds a standardiser and a spectrum, with its estimator's
   * warnings.
   */
  private record Base(FittedCst transform, List<Note> warnings) {}

  private record BaseKey(boolean standardize, String estimator) implements Cache.Key<Base> {}

  private record PartsKey(int count) implements Cache.Key<CrossFitParts> {}

  private record PartSpectrumKey(BaseKey base, int count, int part)
      implements Cache.Key<Spectrum> {}

  private final Matrix rows;
  private final Dealing dealing;
  private final Compute compute;

  /** Fits a transform of one layer to the rows. */
  private final Function<Cst, FittedCst> fitBase;

  private final Cache cache = new Cache();

  private FitRows(Matrix rows, Dealing dealing, Compute compute, Function<Cst, FittedCst> fitBase) {
    this.rows = rows;
    this.dealing = dealing;
    this.compute = compute;
    this.fitBase = fitBase;
  }

  FitRows(Matrix rows, Dealing dealing, Compute compute) {
    this(rows, dealing, compute, base -> base.fit(rows));
  }

  /** Returns fit rows of which only the values are known. */
  static FitRows of(Matrix rows, long seed) {
    return new FitRows(rows, plainDealing(rows, seed), Compute.on(1));
  }

  /**
   * Returns the fit rows of a fold that a plugin made. The standardisers and the spectra stay that
   * fold's.
   */
  static FitRows of(Fold fold) {
    return new FitRows(
        fold.fit(),
        plainDealing(fold.fit(), fold.seed()),
        Compute.on(1),
        base -> fold.transform(base.settings(), fold::note));
  }

  private static Dealing plainDealing(Matrix rows, long seed) {
    return new Dealing(RowSampler.of(rows.rows()), Optional.empty(), seed);
  }

  FitRows mapped(UnaryOperator<Matrix> change) {
    return new FitRows(change.apply(rows), dealing, compute);
  }

  Matrix rows() {
    return rows;
  }

  long seed() {
    return dealing.seed();
  }

  /** Returns the sampler of these rows, by class and group. */
  public RowSampler sampler() {
    return dealing.sampler();
  }

  /** Returns the cache for whatever depends on these rows alone. */
  public Cache cache() {
    return cache;
  }

  /** Returns the rows dealt into so many parts, for cross-fitting. */
  public CrossFitParts parts(int count) {
    return cache.get(
        new PartsKey(count),
        () -> CrossFitParts.of(rows, count, dealing.sampler(), dealing.times(), dealing.seed()));
  }

  /** Returns the spectrum of the rows outside one of the {@link #parts}. */
  Spectrum spectrumWithout(int part, int count, Settings settings, Job job) {
    BaseKey base = new BaseKey(settings.standardize(), settings.estimator());
    return cache.get(
        new PartSpectrumKey(base, count, part),
        () ->
            base(base.standardize(), base.estimator(), job)
                .withCovarianceOf(parts(count).rowsOutside(part))
                .spectrum());
  }

  /** Returns the transform of one layer. Each job that uses it gets its estimator's warnings. */
  FittedCst base(boolean standardize, String estimator, Job job) {
    BaseKey key = new BaseKey(standardize, estimator);
    Base base = cache.get(key, () -> decompose(key, job));
    base.warnings().forEach(job::addNote);
    return base.transform().withThreads(job.threads());
  }

  /** Fits a transform that takes its standardiser and its spectrum from the {@link #base}. */
  FittedCst transform(Cst.Builder builder, Job job) {
    Cst cst = builder.build();
    return cst.fitLike(base(cst.settings().standardize(), cst.settings().estimator(), job), rows);
  }

  /**
   * Returns a builder of transforms for a job. It gives the consumer their warnings, and drops
   * their advice.
   */
  Cst.Builder builder(Job job, Consumer<Note> warnings) {
    return compute
        .builder()
        .threads(job.threads())
        .measureEnergies(false)
        .onEachNote(
            note -> {
              if (note.severity() == Note.Severity.WARNING) {
                warnings.accept(note);
              }
            });
  }

  private Base decompose(BaseKey key, Job job) {
    List<Note> warnings = Collections.synchronizedList(new ArrayList<>());
    Cst.Builder root =
        builder(job, warnings::add)
            .layers(1)
            .standardize(key.standardize())
            .estimator(key.estimator());
    if (compute.graph() != null && GraphSetting.isGraph(key.estimator())) {
      root.graph(compute.graph());
    }
    BlasThreads bound =
        BlasThreads.ifLarge(job.threads(), RidgeFits.work(rows.rows(), rows.columns()));
    try (bound) {
      return new Base(fitBase.apply(root.build()), List.copyOf(warnings));
    }
  }
}
