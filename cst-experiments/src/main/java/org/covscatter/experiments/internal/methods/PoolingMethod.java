package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.TreeSearch;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Plugins;

/**
 * A kernel readout on pooled features: each node's summary, under the log scaling. It finds classes
 * that differ in energy or shape, and not in their mean.
 */
public final class PoolingMethod implements WeightedMethod {
  /** Fixed, so that installing another family doesn't move this rival. */
  private static final List<String> FAMILIES = List.of("diffusion", "hann-adaptive");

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
    Search search = KrrMethod.asKrrChooses(candidates(given));
    List<String> replaced = replacedPlugins(given);
    return fold -> {
      replaced.forEach(
          name ->
              fold.addNote(
                  Note.of(
                      StudyNote.USERS_PLUGIN,
                      "it uses your own plugin %s, in place of the built-in one",
                      Text.quote(name))));
      return search.choose(fold);
    };
  }

  /** Returns its candidates, with the values that the user gave in place of its own. */
  static TreeSearch candidates(SearchSpace given) {
    SearchSpace space =
        given
            .orElse("scales", "4,8")
            .orElse("layers", "2,3")
            .orElse("operator", "log")
            .orElse("aggregation", "summary")
            .orElse("scaling", "log")
            .orElse("readout", "kernel");
    return TreeSearch.of(
        TreeSpace.trees(
            space, given.given().containsKey("wavelets") ? Methods.familySpecs(space) : FAMILIES),
        space);
  }

  /**
   * Returns the names of the plugins that it would use by default, but that a user's own have
   * replaced.
   */
  static List<String> replacedPlugins(SearchSpace given) {
    return Stream.of(
            Map.entry("operator", Plugins.resolve(CovarianceOperator.class, "log")),
            Map.entry("aggregation", Plugins.resolve(Aggregation.class, "summary")))
        .filter(
            entry -> !given.given().containsKey(entry.getKey()) && !entry.getValue().yieldsName())
        .map(entry -> entry.getValue().name())
        .toList();
  }
}
