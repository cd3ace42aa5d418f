package org.covscatter.experiments.internal.methods;

import java.util.List;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Spec;

/** A wavelet family as a method: a readout on the best of its transforms. */
record FamilyMethod(List<String> specs) implements WeightedMethod {
  @Override
  public String name() {
    return Spec.parse(specs.get(0)).name();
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
  public TreeSearch search(SearchSpace space) {
    return TreeSearch.of(TreeSpace.trees(space, specs), space);
  }
}
