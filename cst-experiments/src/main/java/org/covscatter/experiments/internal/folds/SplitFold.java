package org.covscatter.experiments.internal.folds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.covscatter.FittedCst;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.loss.JudgedLearner;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.sampling.RowSampler;

/** The fold of one split, as one job sees it. */
public final class SplitFold implements Fold {
  private record Kept(Object result, List<String> notes) {}

  private final FitRows fitRows;
  private final LabeledRows train;
  private final LabeledRows validation;
  private final boolean ordered;

  /** Whether the models that are fitted here only predict held-out rows, which may be fit rows. */
  private final boolean validating;

  private final long seed;
  private final Job job;

  /** What has been computed from these labeled rows, for the methods that follow. */
  private final Map<Object, Kept> kept;

  SplitFold(
      FitRows fitRows,
      LabeledRows train,
      LabeledRows validation,
      boolean ordered,
      long seed,
      Job job) {
    this(fitRows, train, validation, ordered, false, seed, job, new ConcurrentHashMap<>());
  }

  private SplitFold(
      FitRows fitRows,
      LabeledRows train,
      LabeledRows validation,
      boolean ordered,
      boolean validating,
      long seed,
      Job job,
      Map<Object, Kept> kept) {
    this.validating = validating;
    this.fitRows = fitRows;
    this.train = train;
    this.validation = validation;
    this.ordered = ordered;
    this.seed = seed;
    this.job = job;
    this.kept = kept;
  }

  /**
   * Does some work on a fold, unless a method has done it under an equal key on the same rows. Its
   * notes are repeated either way.
   */
  public static <T> T once(Fold given, Object key, Function<Fold, T> work) {
    if (!(given instanceof SplitFold fold)) {
      return work.apply(given);
    }
    Kept known = fold.kept.get(key);
    if (known == null) {
      Job part = fold.job.next(2);
      known = new Kept(part.complete(own -> work.apply(fold.in(own))), part.notes());
      if (!known.result().equals(List.of())) {
        fold.kept.put(key, known);
      }
    }
    known.notes().forEach(fold::note);
    @SuppressWarnings("unchecked") // Equal keys stand for the same work.
    T result = (T) known.result();
    return result;
  }

  /** Fits a log scaling to features of the fit rows, unless that was done under an equal key. */
  public static LogScaling logScaling(Fold given, Object features, Supplier<LogScaling> fit) {
    return given instanceof SplitFold fold ? fold.fitRows.logScaling(features, fit) : fit.get();
  }

  /**
   * Does work that is short beside the rest of a method's, and so counts for little of its
   * progress.
   */
  public static <T> T briefly(Fold given, Function<Fold, T> work) {
    return given instanceof SplitFold fold
        ? fold.job.next(10).complete(own -> work.apply(fold.in(own)))
        : work.apply(given);
  }

  /**
   * Returns the fold with some of its rows, which shares work with any other under an equal key.
   */
  public static Fold narrowed(Fold given, Object key, UnaryOperator<Fold> narrow) {
    if (!(given instanceof SplitFold fold)) {
      return narrow.apply(given);
    }
    Kept known = fold.kept.computeIfAbsent(key, absent -> new Kept(narrow.apply(fold), List.of()));
    return ((SplitFold) known.result()).in(fold.job);
  }

  /** Returns the sampler of a fold's fit rows. */
  public static RowSampler fitSampler(Fold given) {
    return of(given).fitRows.sampler();
  }

  /** Tells whether a fold's fit rows are enough to be cross-fitted in so many parts. */
  public static boolean canCrossFit(Fold given, int parts) {
    return of(given).fitRows.parts(parts).leavesEnoughRows();
  }

  /**
   * Tells whether a fold's models will predict fit rows, whose features must then be cross-fitted
   * too.
   */
  public static boolean isValidating(Fold given) {
    return given instanceof SplitFold fold && fold.validating;
  }

  /**
   * Returns the features of rows, where those of a fit row come from a covariance that has not seen
   * it.
   */
  public static UnaryOperator<Matrix> crossFitted(
      Fold given, FittedCst cst, int parts, BiFunction<FittedCst, Matrix, Matrix> features) {
    if (parts == 0) {
      return rows -> features.apply(cst, rows);
    }
    SplitFold fold = of(given);
    return rows ->
        fold.fitRows
            .parts(parts)
            .map(
                rows,
                (part, inPart) ->
                    features.apply(
                        part < 0
                            ? cst
                            : cst.withSpectrum(
                                fold.fitRows.spectrumWithout(
                                    part, parts, cst.settings(), fold.job)),
                        inPart));
  }

  /**
   * Runs a candidate. If it exhausts the heap while nothing else is running, it gets a note and no
   * result.
   */
  public static <T> Optional<T> ifItFits(Fold given, String candidate, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (OutOfMemoryError e) {
      if (!(given instanceof SplitFold fold) || !fold.job.skipFor(e)) {
        throw e;
      }
      fold.note("skipped a candidate: " + candidate + " ran out of memory; raise -Xmx to try it");
      return Optional.empty();
    }
  }

  private static SplitFold of(Fold given) {
    return given instanceof SplitFold fold
        ? fold
        : new SplitFold(
            FitRows.of(given.fit(), given.seed()),
            given.train(),
            given.validation(),
            given.isOrdered(),
            given.seed(),
            Job.alone());
  }

  /** Returns the fold with each of its rows changed in the same way. */
  public Fold mapped(UnaryOperator<Matrix> change) {
    return new SplitFold(
        fitRows.mapped(change),
        mapped(train, change),
        mapped(validation, change),
        ordered,
        seed,
        job);
  }

  /** Returns the labeled rows, each changed in the same way. */
  public static LabeledRows mapped(LabeledRows rows, UnaryOperator<Matrix> change) {
    return new LabeledRows(
        change.apply(rows.rows()), rows.targets(), rows.groups(), rows.balanced());
  }

  SplitFold in(Job other) {
    return new SplitFold(fitRows, train, validation, ordered, validating, seed, other, kept);
  }

  @Override
  public Matrix fit() {
    return fitRows.rows();
  }

  @Override
  public LabeledRows train() {
    return train;
  }

  @Override
  public LabeledRows validation() {
    return validation;
  }

  @Override
  public boolean isOrdered() {
    return ordered;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public int threads() {
    return job.threads();
  }

  @Override
  public void note(String text) {
    job.note(text);
  }

  @Override
  public FittedCst base(boolean standardize) {
    return fitRows.base(standardize, "sample", job);
  }

  @Override
  public FittedCst transform(Settings settings, Consumer<String> warnings) {
    return fitRows.transform(settings, warnings, job);
  }

  @Override
  public Fold withRows(LabeledRows otherTrain, LabeledRows otherValidation) {
    job.step();
    return new SplitFold(
        fitRows,
        otherTrain,
        otherValidation,
        ordered,
        validating,
        seed,
        job,
        new ConcurrentHashMap<>());
  }

  @Override
  public Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    job.step();
    Choice choice =
        Fold.super.validate(
            settings,
            inner ->
                learner.apply(
                    new SplitFold(
                        fitRows,
                        inner.train(),
                        inner.validation(),
                        ordered,
                        true,
                        seed,
                        job,
                        ((SplitFold) inner).kept)));
    return JudgedLearner.of(choice, this).replacingLearnerOf(choice, learner);
  }

  @Override
  public <A, T> List<T> sideBySide(List<A> candidates, BiFunction<Fold, A, T> work) {
    return job.divide(candidates, (part, candidate) -> work.apply(in(part), candidate));
  }
}
