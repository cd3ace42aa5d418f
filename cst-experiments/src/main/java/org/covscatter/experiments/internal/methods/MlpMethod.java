package org.covscatter.experiments.internal.methods;

import java.util.List;
import org.covscatter.experiments.internal.readouts.RidgeReadout;
import org.covscatter.experiments.spi.SearchSpace;

/** The best of some multilayer perceptrons. */
public final class MlpMethod implements WeightedMethod {

  @Override
  public String name() {
    return "mlp";
  }

  @Override
  public String description() {
    return "A multilayer perceptron";
  }

  @Override
  public List<String> settings() {
    return List.of("layers", "width", "alpha", "epochs", "patience");
  }

  @Override
  public Search search(SearchSpace space) {
    return NetworkSearch.of(
        space.orElse("width", "32").orElse("patience", "100"),
        List.of(0),
        space.numbers("alpha", RidgeReadout.ALPHAS));
  }
}
