package org.covscatter.experiments.internal.methods;

import java.util.List;
import org.covscatter.experiments.internal.loss.ArgMin;
import org.covscatter.experiments.internal.search.CandidateScore;
import org.covscatter.experiments.internal.search.Shortlist;
import org.covscatter.experiments.internal.search.SubsampledSearch;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * Kernel ridge regression on the standardised columns: what a user would pick in place of a
 * transform. It chooses by the validation rows together with the train rows, each left out in turn.
 */
public final class KrrMethod implements WeightedMethod {
  private static final int MOST_ROWS_TO_CHOOSE_BY = 2000;

  @Override
  public String name() {
    return "krr";
  }

  @Override
  public String description() {
    return "Kernel ridge regression on the standardised columns";
  }

  @Override
  public List<String> settings() {
    return List.of("kernel", "width", "penalty", "link", "scaling");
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
  public Search search(SearchSpace space) {
    return bestOnLabeledRows(candidates(Methods.only(settings(), space)));
  }

  /** Returns its candidates: the readouts on the tree of one layer, which applies no filter. */
  static TreeSearch candidates(SearchSpace space) {
    return TreeSearch.withBothLinks(
        List.of(TreeSpace.root(space)), space.orElse("readout", "kernel"));
  }

  /**
   * Returns the search that keeps the one candidate that is best on all labeled rows, or on a
   * sample of many. Methods that are compared with {@code krr} use it too, so that they differ from
   * it only in their features.
   */
  static Search bestOnLabeledRows(TreeSearch search) {
    return new SubsampledSearch(
        fold ->
            ArgMin.of(search.score(fold, Shortlist.BEST_PENALTIES), CandidateScore::loss)
                .choice(fold),
        MOST_ROWS_TO_CHOOSE_BY);
  }
}
