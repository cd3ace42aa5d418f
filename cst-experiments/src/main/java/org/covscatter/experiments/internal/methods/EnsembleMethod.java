package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.stream.Stream;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.trees.Average;
import org.covscatter.experiments.internal.trees.Shortlist;
import org.covscatter.experiments.internal.trees.TreeSearch;
import org.covscatter.experiments.internal.trees.TreeSpace;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * A greedy average of kernel readouts, on the columns and on two transforms, each with its features
 * scaled in six ways. Candidates are scored on the validation rows together with the train rows,
 * each left out in turn. Its families are fixed, so that installing another doesn't move this
 * rival.
 */
public final class EnsembleMethod implements Method {
  private static final int PICKS = 8;
  private static final int MOST_ROWS_TO_CHOOSE_BY = 1000;

  @Override
  public String name() {
    return "ensemble";
  }

  @Override
  public String description() {
    return "A greedy average of kernel readouts, on the columns and on two CSTs";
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
    return new ThinnedSearch(
        fold -> Average.greedy(search.tryouts(fold, Shortlist.BEST_PENALTIES), PICKS).choice(fold),
        MOST_ROWS_TO_CHOOSE_BY);
  }
}
