package org.covscatter.experiments.internal.methods;

import java.util.Map;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Spec;

/** A method, or a family's search, with the values that a user listed for its settings. */
public record TypedMethod(Spec spec, ResolvedMethod resolved) implements Method {
  /**
   * Returns the method that a user typed: the plugin itself, if the text sets only its parameters.
   */
  public static Method of(String typed) {
    ResolvedMethod resolved = Methods.resolve(typed, new SearchSpace(Map.of(), true));
    resolved.search(); // Refuses bad values.
    return !Methods.isFamily(typed)
            && resolved.variants().size() == 1
            && resolved.space().given().isEmpty()
        ? resolved.variants().get(0)
        : new TypedMethod(Spec.parse(typed), resolved);
  }

  @Override
  public String name() {
    return spec.name();
  }

  @Override
  public Search search(SearchSpace space) {
    return resolved.search();
  }

  @Override
  public boolean isSavable() {
    return resolved.isSavable();
  }

  @Override
  public boolean usesWeights() {
    return resolved.variants().get(0).usesWeights();
  }
}
