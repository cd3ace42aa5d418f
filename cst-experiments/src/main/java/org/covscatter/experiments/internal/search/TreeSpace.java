package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.readouts.RidgeReadout;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/** Reads the settings of transforms and their readouts from the values that the user listed. */
public final class TreeSpace {

  /** The transform's settings that can be searched. The family is the method itself. */
  private static final List<Setting> SEARCHED =
      Stream.of(Setting.values())
          .filter(setting -> setting != Setting.WAVELETS && setting.valueType() != Boolean.class)
          .toList();

  private static final List<String> SETTINGS =
      Stream.concat(
              SEARCHED.stream().map(Setting::key),
              Stream.of("alpha", "link", "readout", "compression", "power", "scaling", "cross-fit"))
          .toList();

  private static final List<String> OTHER_SHARED = List.of("wavelets", "components");

  private TreeSpace() {}

  /** Returns the settings that a method on transforms takes, those of every readout included. */
  public static List<String> settings() {
    return Stream.concat(
            SETTINGS.stream(),
            Plugins.installed(Readout.class).stream()
                .flatMap(readout -> readout.settings().stream()))
        .distinct()
        .toList();
  }

  /** Sets one of the settings that methods share, and checks it even if none uses it. */
  public static SearchSpace withShared(SearchSpace space, String setting, List<String> values) {
    if (!SETTINGS.contains(setting) && !OTHER_SHARED.contains(setting)) {
      throw InvalidInputException.of(
          "there is no setting '%s'; there are: %s, %s",
          setting, String.join(", ", SETTINGS), String.join(", ", OTHER_SHARED));
    } else if (values.isEmpty()) {
      throw InvalidInputException.of("%s needs at least one value", setting);
    }
    SearchSpace changed = space.with(setting, values);
    changed.counts("components", "1");
    changed.numbers("alpha", RidgeReadout.ALPHAS);
    TreeSearch.of(trees(changed, List.of(Cst.builder().build().settings().wavelets())), changed);
    return changed;
  }

  /** Returns the transform that only standardises. */
  public static Settings root(SearchSpace space) {
    return Cst.builder().layers(1).standardize(space.standardize()).build().settings();
  }

  /** Returns every combination of the transform's settings, by default the paper's. */
  public static List<Settings> trees(SearchSpace space, List<String> families) {
    List<Settings> trees = vary(List.of(root(space)), Setting.WAVELETS, families);
    for (Setting setting : SEARCHED) {
      trees = setting == Setting.LAYERS ? trees : vary(trees, setting, values(space, setting));
    }
    // Layers vary fastest, so that a tree is followed by its deeper versions.
    return vary(trees, Setting.LAYERS, values(space, Setting.LAYERS));
  }

  /** Sorts trees by depth, with the root once in place of all that have one layer. */
  public static List<Settings> rootFirst(Stream<Settings> trees, SearchSpace space) {
    return trees
        .map(tree -> tree.layers() == 1 ? root(space) : tree)
        .distinct()
        .sorted(Comparator.comparingInt(Settings::layers))
        .toList();
  }

  static List<Predictor.Link> links(SearchSpace space) {
    List<Predictor.Link> links = new ArrayList<>();
    for (String link : space.texts("link", "identity")) {
      if (!link.equals("identity") && !link.equals("log")) {
        throw InvalidInputException.of("link must be identity or log, but is '%s'", link);
      }
      links.add(Predictor.Link.valueOf(link.toUpperCase(Locale.ROOT)));
    }
    return links;
  }

  static List<Scaling> scalings(SearchSpace space) {
    return signed(space, "compression")
        .flatMap(
            compression ->
                signed(space, "power").map(power -> new FeatureScaling(compression, power)))
        .flatMap(
            fixed ->
                scalers(space).stream()
                    .flatMap(
                        scaler ->
                            crossFits(space).stream()
                                .map(parts -> new Scaling(fixed, scaler, parts))))
        .toList();
  }

  /** Returns the numbers of parts to cross-fit in. */
  public static List<Integer> crossFits(SearchSpace space) {
    return space.given().containsKey("cross-fit")
        ? space.texts("cross-fit", "").stream()
            .map(
                text ->
                    CrossFitParts.requireCount(
                        Spec.of("grid").with("cross-fit", text).integer("cross-fit")))
            .toList()
        : List.of(Scaling.BY_DEFAULT);
  }

  /** Returns the values of the setting {@code scaling}. */
  public static List<Scaler> scalers(SearchSpace space) {
    return space.texts("scaling", Scaler.NONE.key()).stream().map(Scaler::named).toList();
  }

  private static Stream<Double> signed(SearchSpace space, String setting) {
    return space.texts(setting, "0").stream()
        .map(text -> Spec.of("grid").with(setting, text).number(setting) + 0.0);
  }

  private static List<?> values(SearchSpace space, Setting setting) {
    return setting.valueType() == Integer.class
        ? space.counts(setting.key(), setting.searched())
        : space.texts(setting.key(), setting.searched());
  }

  private static List<Settings> vary(List<Settings> trees, Setting setting, List<?> values) {
    return trees.stream()
        .flatMap(tree -> values.stream().map(value -> setting.with(tree, value)))
        .map(tree -> Cst.builder().settings(tree).build().settings())
        .distinct()
        .toList();
  }
}
