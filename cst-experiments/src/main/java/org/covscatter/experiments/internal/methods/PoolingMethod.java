package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.Setting;

/**
 * A kernel readout on pooled features: each node's summary, under the log scaling. It finds classes
 * that differ in energy or shape, and not in their mean.
 */
public final class PoolingMethod implements WeightedMethod {
  /** Fixed, so that installing another family doesn't move this rival. */
  private static final List<String> FAMILIES = List.of("diffusion", "hann-adaptive");

  static final DefaultPlugins PLUGINS =
      new DefaultPlugins(Map.of(Setting.OPERATOR, "log", Setting.AGGREGATION, "summary"));

  @Override
  public String name() {
    return "pooling";
  }

  @Override
  public String description() {
    return "A kernel readout on each node's summary, for classes that differ in energy or shape";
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
    Search search = KrrMethod.bestOnLabeledRows(candidates(given));
    List<Note> replaced = PLUGINS.replaced(given);
    return fold -> {
      replaced.forEach(fold::addNote);
      return search.choose(fold);
    };
  }

  /** Returns its candidates, with the values that the user gave in place of its own. */
  static TreeSearch candidates(SearchSpace given) {
    SearchSpace space =
        PLUGINS
            .addTo(given)
            .orElse("scales", "4,8")
            .orElse("layers", "2,3")
            .orElse("scaling", "log")
            .orElse("readout", "kernel");
    return TreeSearch.of(
        TreeSpace.trees(
            space, given.given().containsKey("wavelets") ? Methods.familySpecs(space) : FAMILIES),
        space);
  }
}
