package org.covscatter.experiments.internal.folds;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.scheduling.Cache;
import org.covscatter.experiments.internal.scheduling.Job;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;

/**
 * The library's own {@link Fold}: a split's rows, the caches that its methods share, and the job
 * that is using them. Plugins see only the interface, and built-in code gets back to this class
 * with {@link #of}.
 */
public final class FoldContext implements Fold {
  /** A result with the notes that computing it gave. */
  private record Noted<T>(T result, List<Note> notes) {}

  private record NotedKey<T>(Cache.Key<T> key) implements Cache.Key<Noted<T>> {}

  /**
   * A choice's only identity is its learner, which a plugin keeps when it builds another choice
   * around it.
   */
  private record HeldOutKey() implements Cache.Key<Map<Function<Fold, FittedMethod>, HeldOut>> {}

  /** The labeled rows, with the cache of what has been computed from them. */
  private record Labels(LabeledRows train, LabeledRows validation, boolean ordered, Cache cache) {}

  private final FitRows fitRows;
  private final Labels labels;
  private final boolean predictsFitRows;
  private final Job job;

  private FoldContext(FitRows fitRows, Labels labels, boolean predictsFitRows, Job job) {
    this.fitRows = fitRows;
    this.labels = labels;
    this.predictsFitRows = predictsFitRows;
    this.job = job;
  }

  FoldContext(
      FitRows fitRows, LabeledRows train, LabeledRows validation, boolean ordered, Job job) {
    this(fitRows, new Labels(train, validation, ordered, new Cache()), false, job);
  }

  /** Returns the fold itself, or a context with the same rows if a plugin made the fold. */
  public static FoldContext of(Fold fold) {
    return fold instanceof FoldContext context
        ? context
        : new FoldContext(
            FitRows.of(fold),
            fold.train(),
            fold.validation(),
            fold.isOrdered(),
            Job.standalone(fold.threads(), fold::addNote));
  }

  /** Returns a fold of given rows, outside any study. Its work runs on the caller's thread. */
  public static Fold standalone(Matrix fit, LabeledRows train, LabeledRows validation, long seed) {
    return new FoldContext(
        FitRows.of(fit, seed), train, validation, false, Job.standalone(1, note -> {}));
  }

  @Override
  public Matrix fit() {
    return fitRows.rows();
  }

  public FitRows fitRows() {
    return fitRows;
  }

  /** Returns the cache for whatever depends on the labeled rows. */
  public Cache cache() {
    return labels.cache();
  }

  @Override
  public LabeledRows train() {
    return labels.train();
  }

  @Override
  public LabeledRows validation() {
    return labels.validation();
  }

  @Override
  public boolean isOrdered() {
    return labels.ordered();
  }

  /**
   * Tells whether this is an inner fold of a cross-validation, whose models predict fit rows and no
   * new ones.
   */
  public boolean predictsFitRows() {
    return predictsFitRows;
  }

  @Override
  public long seed() {
    return fitRows.seed();
  }

  @Override
  public int threads() {
    return job.threads();
  }

  @Override
  public void note(String text) {
    addNote(Note.of(StudyNote.FROM_PLUGIN, "%s", text));
  }

  @Override
  public void addNote(Note note) {
    job.addNote(note);
  }

  @Override
  public FoldContext withRows(LabeledRows train, LabeledRows validation) {
    job.step();
    return new FoldContext(
        fitRows, new Labels(train, validation, isOrdered(), new Cache()), predictsFitRows, job);
  }

  /**
   * Returns the fold with some of its labeled rows. Methods that give equal keys get the same rows,
   * and share their work on them.
   */
  public FoldContext subset(Cache.Key<FoldContext> key, UnaryOperator<FoldContext> select) {
    return labels.cache().get(key, () -> select.apply(this)).in(job);
  }

  /** Returns the fold with each of its rows changed in the same way. */
  public FoldContext mapped(UnaryOperator<Matrix> change) {
    return new FoldContext(
        fitRows.mapped(change),
        Labeled.mapped(train(), change),
        Labeled.mapped(validation(), change),
        isOrdered(),
        job);
  }

  FoldContext in(Job other) {
    return new FoldContext(fitRows, labels, predictsFitRows, other);
  }

  @Override
  public FittedCst base(boolean standardize) {
    return fitRows.base(standardize, "sample", job);
  }

  /** Returns the transform of one layer that holds a tree's standardiser and spectrum. */
  public FittedCst base(Settings tree) {
    return fitRows.base(tree.standardize(), tree.estimator(), job);
  }

  @Override
  public FittedCst transform(Settings settings, Consumer<String> warnings) {
    return transform(
        builder -> builder.settings(settings), warning -> warnings.accept(warning.toString()));
  }

  /** Fits a transform to the fit rows, with whatever {@code configure} sets. */
  public FittedCst transform(UnaryOperator<Cst.Builder> configure, Consumer<Note> warnings) {
    return fitRows.transform(configure.apply(fitRows.builder(job, warnings)), job);
  }

  /**
   * Returns the rows' features, cross-fitted in so many parts: those of a fit row come from a
   * covariance that hasn't seen it.
   *
   * @param parts 0 for the features of a plain fit
   */
  public Matrix crossFitted(
      FittedCst cst, int parts, Matrix rows, BiFunction<FittedCst, Matrix, Matrix> features) {
    return parts == 0
        ? features.apply(cst, rows)
        : fitRows
            .parts(parts)
            .map(rows, (part, inPart) -> features.apply(withoutPart(cst, part, parts), inPart));
  }

  /** Returns, for each row, the transform that gives it its {@link #crossFitted} features. */
  public List<FittedCst> transformsOf(Matrix rows, FittedCst cst, int parts) {
    Map<Integer, FittedCst> byPart = new HashMap<>();
    return IntStream.range(0, rows.rows())
        .mapToObj(
            row ->
                parts == 0
                    ? cst
                    : byPart.computeIfAbsent(
                        fitRows.parts(parts).partOf(rows.row(row)),
                        part -> withoutPart(cst, part, parts)))
        .toList();
  }

  private FittedCst withoutPart(FittedCst cst, int part, int parts) {
    return part < 0
        ? cst
        : cst.withSpectrum(fitRows.spectrumWithout(part, parts, cst.settings(), job));
  }

  @Override
  public <A, T> List<T> sideBySide(List<A> candidates, BiFunction<Fold, A, T> work) {
    return map(candidates, work);
  }

  /**
   * Does the work for each item in parallel, and returns the results in the items' order. Each call
   * gets its own context.
   */
  public <A, T> List<T> map(List<A> items, BiFunction<? super FoldContext, A, T> work) {
    return job.map(items, (child, item) -> work.apply(in(child), item));
  }

  /**
   * Does what {@link #map} does, but reuses each result that an earlier method got on the same rows
   * under an equal key. Its notes are given again.
   */
  public <A, T> List<List<T>> mapCached(
      List<A> items,
      Function<A, Cache.Key<List<T>>> keys,
      BiFunction<A, FoldContext, List<T>> work) {
    return job.map(
        items,
        (child, item) -> {
          NotedKey<List<T>> key = new NotedKey<>(keys.apply(item));
          Noted<List<T>> noted = labels.cache().find(key).orElse(null);
          if (noted == null) {
            noted = new Noted<>(work.apply(item, in(child)), child.notes());
            // What ran out of memory here must do so again, so that the next method reports it too.
            if (child.outOfMemory().isEmpty()) {
              labels.cache().put(key, noted);
            }
          }
          noted.notes().forEach(child::addNote);
          return noted.result();
        });
  }

  /**
   * Does work that is short beside the rest of a method's, and so counts for little of its
   * progress.
   */
  public <T> T briefly(Function<FoldContext, T> work) {
    Job child = job.next(10);
    try {
      return work.apply(in(child));
    } finally {
      child.finish();
    }
  }

  /**
   * Notes that a candidate is skipped for want of memory. If other jobs may have taken that memory,
   * it throws the error instead.
   */
  public void skip(Message candidate, OutOfMemoryError error) {
    if (!job.isToBlameFor(error)) {
      throw error;
    }
    addNote(
        Note.of(
            StudyNote.CANDIDATE_SKIPPED,
            "skipped a candidate: %s ran out of memory; raise %s to try it",
            candidate,
            UserOption.HEAP));
  }

  @Override
  public Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    job.step();
    Choice choice =
        Fold.super.validate(
            settings,
            inner -> learner.apply(new FoldContext(fitRows, of(inner).labels, true, job)));
    return withLearner(
        choice,
        learner,
        new HeldOut(judged(), HeldOut.Scheme.INNER_FOLDS, heldOut(choice).neverPredicted()));
  }

  @Override
  public Choice judge(
      Map<String, ?> settings, Matrix predictions, Function<Fold, FittedMethod> learner) {
    return judge(settings, predictions, learner, HeldOut.Scheme.UNKNOWN);
  }

  /** Scores predictions of the {@link #judged} rows, and records how those rows were held out. */
  public Choice judge(
      Map<String, ?> settings,
      Matrix predictions,
      Function<Fold, FittedMethod> learner,
      HeldOut.Scheme scheme) {
    Choice choice = Fold.super.judge(settings, predictions, learner);
    return withLearner(choice, learner, HeldOut.of(judged(), scheme, predictions));
  }

  /**
   * Returns how a choice's error was found. If its method has hidden that, this fold's own rows are
   * assumed.
   */
  public HeldOut heldOut(Choice choice) {
    return heldOutByLearner()
        .getOrDefault(choice.learner(), new HeldOut(judged(), HeldOut.Scheme.UNKNOWN, List.of()));
  }

  /** Returns the choice with another learner, and records how its error was found. */
  public Choice withLearner(Choice choice, Function<Fold, FittedMethod> learner, HeldOut heldOut) {
    // One learner may serve several choices, so each gets a copy.
    Function<Fold, FittedMethod> copy = fold -> learner.apply(fold);
    heldOutByLearner().put(copy, heldOut);
    return new Choice(choice.settings(), choice.loss(), choice.error(), copy);
  }

  private Map<Function<Fold, FittedMethod>, HeldOut> heldOutByLearner() {
    return fitRows
        .cache()
        .get(new HeldOutKey(), () -> Collections.synchronizedMap(new WeakHashMap<>()));
  }
}
