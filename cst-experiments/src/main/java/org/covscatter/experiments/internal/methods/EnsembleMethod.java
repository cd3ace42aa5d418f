package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.folds.SplitFold;
import org.covscatter.experiments.internal.trees.Average;
import org.covscatter.experiments.internal.trees.Shortlist;
import org.covscatter.experiments.internal.trees.TreeSearch;
import org.covscatter.experiments.internal.trees.TreeSpace;
import org.covscatter.experiments.internal.trees.Tryout;
import org.covscatter.experiments.spi.Fold;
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
   * With over twice as many train rows, so many first show whether pooled candidates stand a
   * chance.
   */
  private static final int TRIAL_ROWS = 250;

  /** The ratio of their loss to the others' from which they don't. */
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
    return new ThinnedSearch(
        fold ->
            (pooled.isPresent() && !isHopeless(search, pooled.get(), fold)
                    ? choose(search, pooled.get(), fold)
                    : average(search.tryouts(fold, Shortlist.BEST_PENALTIES)))
                .choice(fold),
        MOST_ROWS_TO_CHOOSE_BY);
  }

  /** Returns the candidates of {@code pooling}, unless the user has ruled them out. */
  private Optional<TreeSearch> pooledCandidates(SearchSpace given) {
    SearchSpace space = given.with("compression", List.of("0")).with("power", List.of("0"));
    boolean allowed =
        given.counts("layers", "2").stream().anyMatch(layers -> layers > 1)
            && given.texts("aggregation", "summary").contains("summary")
            && TreeSpace.logs(given.orElse("scaling", "log")).contains(true);
    return pooling && allowed && PoolingMethod.replacedPlugins(given).isEmpty()
        ? Optional.of(PoolingMethod.candidates(space))
        : Optional.empty();
  }

  private static Average choose(TreeSearch search, TreeSearch pooled, Fold fold) {
    List<List<Tryout>> found = tryouts(search, pooled, fold);
    Average plain = average(found.get(0));
    Average both = average(found.stream().flatMap(List::stream).toList());
    if (!Gain.of(both, plain, fold).exceeds(CLEAR_GAIN)) {
      return plain;
    }
    fold.note(
        "it took pooled features, which the held-out rows clearly prefer; ensemble:pooling=false leaves them out");
    return both;
  }

  /**
   * Tells whether, on a few of many rows, pooled candidates are well behind alone and add nothing.
   * That costs little beside trying them on all.
   */
  private static boolean isHopeless(TreeSearch search, TreeSearch pooled, Fold fold) {
    if (fold.train().size() <= 2 * TRIAL_ROWS) {
      return false;
    }

    return SplitFold.briefly(
        ThinnedSearch.narrowed(fold, TRIAL_ROWS),
        few -> {
          List<List<Tryout>> found = tryouts(search, pooled, few);
          if (found.get(0).isEmpty() || found.get(1).isEmpty()) {
            return false;
          }
          Average plain = average(found.get(0));
          return Vectors.mean(average(found.get(1)).losses())
                  > HOPELESS * Vectors.mean(plain.losses())
              && !Gain.of(average(found.stream().flatMap(List::stream).toList()), plain, few)
                  .exceeds(CLEAR_GAIN / 2);
        });
  }

  private static List<List<Tryout>> tryouts(TreeSearch search, TreeSearch pooled, Fold fold) {
    return fold.sideBySide(
        List.of(search, pooled), (own, part) -> part.tryouts(own, Shortlist.BEST_PENALTIES));
  }

  private static Average average(List<Tryout> tryouts) {
    return Average.greedy(tryouts, PICKS);
  }
}
