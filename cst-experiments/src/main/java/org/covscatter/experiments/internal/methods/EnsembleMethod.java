package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.Average;
import org.covscatter.experiments.internal.search.CandidateScore;
import org.covscatter.experiments.internal.search.Shortlist;
import org.covscatter.experiments.internal.search.SubsampledSearch;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Spec;

/**
 * A greedy average of kernel readouts, on the columns and on two transforms, each with its features
 * scaled in six ways. Candidates are scored on the validation rows together with the train rows,
 * each left out in turn. The candidates of {@code pooling} join them where they clearly help. Its
 * families are fixed, so that installing another doesn't move this rival.
 */
public final class EnsembleMethod implements WeightedMethod {
  private static final int PICKS = 8;
  private static final int MOST_ROWS_TO_CHOOSE_BY = 1000;

  /** The gain, in standard errors, that pooled candidates must bring to be taken. */
  private static final double CLEAR_GAIN = 2;

  /**
   * A table with over twice this many train rows first tries the pooled candidates on a sample of
   * this size.
   */
  private static final int TRIAL_ROWS = 250;

  /**
   * Pooled candidates are dropped if their loss on that sample is over this many times that of the
   * rest.
   */
  private static final double HOPELESS = 1.1;

  private final boolean pooling;

  /** Creates the method that tries pooled features too. */
  public EnsembleMethod() {
    this(true);
  }

  private EnsembleMethod(boolean pooling) {
    this.pooling = pooling;
  }

  @Override
  public Spec spec() {
    return Spec.of(name()).with("pooling", pooling);
  }

  @Override
  public EnsembleMethod configure(Spec spec) {
    return new EnsembleMethod(spec.flag("pooling"));
  }

  @Override
  public String name() {
    return "ensemble";
  }

  @Override
  public String description() {
    return "A greedy average of kernel readouts, on the columns, on two CSTs, and on pooled features where they help";
  }

  @Override
  public List<String> settings() {
    return TreeSpace.settings();
  }

  @Override
  public boolean isSavable() {
    return true;
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Search search(SearchSpace given) {
    SearchSpace space =
        given
            .orElse("scales", "4")
            .orElse("layers", "1,2")
            .orElse("readout", "kernel")
            .orElse("compression", "0,1.5")
            .orElse("power", "-0.25,0,0.25");
    Stream<Settings> trees =
        given.given().containsKey("wavelets")
            ? TreeSpace.trees(space, Methods.familySpecs(space)).stream()
            : Stream.concat(
                TreeSpace.trees(space.orElse("operator", "inverted"), List.of("hann-adaptive"))
                    .stream(),
                TreeSpace.trees(space.orElse("operator", "normalized"), List.of("hann")).stream());
    TreeSearch search = TreeSearch.withBothLinks(TreeSpace.rootFirst(trees, space), space);
    Optional<TreeSearch> pooled = pooledCandidates(given);
    return new SubsampledSearch(
        fold ->
            (pooled.isPresent() && !isHopeless(search, pooled.get(), fold)
                    ? choose(search, pooled.get(), fold)
                    : average(search.score(fold, Shortlist.BEST_PENALTIES)))
                .choice(fold),
        MOST_ROWS_TO_CHOOSE_BY);
  }

  /** Returns the candidates of {@code pooling}, unless the user has ruled them out. */
  private Optional<TreeSearch> pooledCandidates(SearchSpace given) {
    SearchSpace space = given.with("compression", List.of("0")).with("power", List.of("0"));
    boolean allowed =
        given.counts("layers", "2").stream().anyMatch(layers -> layers > 1)
            && given.texts("aggregation", "summary").contains("summary")
            && TreeSpace.scalers(given.orElse("scaling", "log")).contains(Scaler.LOG);
    return pooling && allowed && PoolingMethod.PLUGINS.replaced(given).isEmpty()
        ? Optional.of(PoolingMethod.candidates(space))
        : Optional.empty();
  }

  private static Average choose(TreeSearch search, TreeSearch pooled, FoldContext fold) {
    List<List<CandidateScore>> scores = scoreBoth(search, pooled, fold);
    Average plain = average(scores.get(0));
    Average both = average(scores.stream().flatMap(List::stream).toList());
    if (!Gain.of(both, plain, fold).exceeds(CLEAR_GAIN)) {
      return plain;
    }
    fold.addNote(
        Note.of(
            StudyNote.POOLED_FEATURES_TAKEN,
            "it took pooled features, which the held-out rows clearly prefer; ensemble:pooling=false leaves them out"));
    return both;
  }

  /**
   * Tells whether, on a few of many rows, pooled candidates are well behind alone and add nothing.
   * That costs little beside trying them on all.
   */
  private static boolean isHopeless(TreeSearch search, TreeSearch pooled, FoldContext fold) {
    if (fold.train().size() <= 2 * TRIAL_ROWS) {
      return false;
    }

    return SubsampledSearch.subsample(fold, TRIAL_ROWS)
        .briefly(
            sample -> {
              List<List<CandidateScore>> scores = scoreBoth(search, pooled, sample);
              if (scores.get(0).isEmpty() || scores.get(1).isEmpty()) {
                return false;
              }
              Average plain = average(scores.get(0));
              return Vectors.mean(average(scores.get(1)).losses())
                      > HOPELESS * Vectors.mean(plain.losses())
                  && !Gain.of(
                          average(scores.stream().flatMap(List::stream).toList()), plain, sample)
                      .exceeds(CLEAR_GAIN / 2);
            });
  }

  private static List<List<CandidateScore>> scoreBoth(
      TreeSearch search, TreeSearch pooled, FoldContext fold) {
    return TreeSearch.scoreEach(List.of(search, pooled), fold, Shortlist.BEST_PENALTIES);
  }

  private static Average average(List<CandidateScore> scores) {
    return Average.greedy(scores, PICKS);
  }
}
