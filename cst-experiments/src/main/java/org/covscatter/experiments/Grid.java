package org.covscatter.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.spi.Spec;

/** The values that a user gave for settings. Each list replaces a method's own. */
record Grid(Map<String, List<String>> given, boolean standardize) {
  static final List<String> TREE_SETTINGS =
      List.of(
          "scales",
          "layers",
          "operator",
          "nonlinearity",
          "aggregation",
          "pruning",
          "estimator",
          "alpha",
          "link");
  private static final List<String> OTHER_SETTINGS = List.of("wavelets", "components");

  /** The paper's α, for every readout. */
  private static final String ALPHAS = "1,10,100,200";

  /** Sets one of the settings that methods share, and checks it even if none uses it. */
  Grid withShared(String setting, List<String> values) {
    if (!TREE_SETTINGS.contains(setting) && !OTHER_SETTINGS.contains(setting)) {
      throw InvalidInputException.of(
          "there is no setting '%s'; there are: %s, %s",
          setting, String.join(", ", TREE_SETTINGS), String.join(", ", OTHER_SETTINGS));
    } else if (values.isEmpty()) {
      throw InvalidInputException.of("%s needs at least one value", setting);
    }
    Grid changed = with(setting, values);
    changed.counts("components", "1");
    changed.alphas();
    changed.links("identity");
    changed.trees(List.of(Cst.builder().build().settings().wavelets()));
    return changed;
  }

  Grid with(String setting, List<String> values) {
    Map<String, List<String>> changed = new TreeMap<>(given);
    changed.put(setting, values.stream().distinct().toList());
    return new Grid(changed, standardize);
  }

  /** Sets a comma-separated list, unless the user gave one. */
  Grid orElse(String setting, String defaults) {
    return with(setting, texts(setting, defaults));
  }

  List<String> texts(String setting, String defaults) {
    return given.getOrDefault(setting, List.of(defaults.split(",")));
  }

  List<Integer> counts(String setting, String defaults) {
    return positive(setting, defaults).map(value -> value.integer(setting)).toList();
  }

  List<Double> numbers(String setting, String defaults) {
    return positive(setting, defaults).map(value -> value.number(setting)).toList();
  }

  List<Double> alphas() {
    return numbers("alpha", ALPHAS);
  }

  List<Predictor.Link> links(String defaults) {
    List<Predictor.Link> links = new ArrayList<>();
    for (String link : texts("link", defaults)) {
      if (!link.equals("identity") && !link.equals("log")) {
        throw InvalidInputException.of("link must be identity or log, but is '%s'", link);
      }
      links.add(Predictor.Link.valueOf(link.toUpperCase(Locale.ROOT)));
    }
    return links;
  }

  /** Returns the transform that only standardises, under which the readout is plain ridge. */
  Settings root() {
    return Cst.builder().layers(1).standardize(standardize).build().settings();
  }

  /** Returns every combination of the transform's settings, by default the paper's. */
  List<Settings> trees(List<String> families) {
    List<Settings> trees = List.of(root());
    trees = vary(trees, families, Cst.Builder::wavelets);
    trees = vary(trees, counts("scales", "4,5,6,7"), Cst.Builder::scales);
    trees = vary(trees, texts("operator", "normalized,inverted"), Cst.Builder::operator);
    trees = vary(trees, texts("nonlinearity", "abs"), Cst.Builder::nonlinearity);
    trees = vary(trees, texts("aggregation", "identity"), Cst.Builder::aggregation);
    trees = vary(trees, texts("pruning", "none"), Cst.Builder::pruning);
    trees = vary(trees, texts("estimator", "sample"), Cst.Builder::estimator);
    return vary(trees, counts("layers", "2,3,4"), Cst.Builder::layers);
  }

  private static <T> List<Settings> vary(
      List<Settings> trees, List<T> values, BiFunction<Cst.Builder, T, Cst.Builder> setter) {
    return trees.stream()
        .flatMap(
            tree -> values.stream().map(value -> setter.apply(Cst.builder().settings(tree), value)))
        .map(builder -> builder.build().settings())
        .distinct()
        .toList();
  }

  private Stream<Spec> positive(String setting, String defaults) {
    List<Spec> values =
        texts(setting, defaults).stream().map(text -> Spec.of("grid").with(setting, text)).toList();
    values.forEach(value -> value.require(value.number(setting) > 0, setting, "above 0"));
    return values.stream();
  }
}
