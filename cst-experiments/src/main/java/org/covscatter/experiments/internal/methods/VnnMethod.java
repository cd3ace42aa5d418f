package org.covscatter.experiments.internal.methods;

import java.util.List;
import org.covscatter.experiments.spi.SearchSpace;

/**
 * The best of some coVariance Neural Networks. It takes as long as all other methods, so it runs
 * only when named.
 */
public final class VnnMethod implements WeightedMethod {

  @Override
  public String name() {
    return "vnn";
  }

  @Override
  public String description() {
    return "A coVariance Neural Network";
  }

  @Override
  public List<String> settings() {
    return List.of("layers", "width", "order", "epochs", "patience");
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public Search search(SearchSpace space) {
    return NetworkSearch.of(space, space.counts("order", "1,2,3"), List.of(0.0));
  }
}
