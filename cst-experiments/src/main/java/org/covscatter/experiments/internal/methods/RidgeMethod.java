package org.covscatter.experiments.internal.methods;

import java.util.List;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * Ridge regression on the standardised columns, which is the readout on a transform of one layer.
 */
public final class RidgeMethod implements WeightedMethod {

  @Override
  public String name() {
    return "ridge";
  }

  @Override
  public String description() {
    return "Ridge regression on the standardised columns";
  }

  @Override
  public List<String> settings() {
    return List.of("alpha", "link", "scaling");
  }

  @Override
  public boolean isSavable() {
    return true;
  }

  @Override
  public TreeSearch search(SearchSpace space) {
    return TreeSearch.of(List.of(TreeSpace.root(space)), Methods.only(settings(), space));
  }
}
