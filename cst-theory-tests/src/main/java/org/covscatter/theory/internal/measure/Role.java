package org.covscatter.theory.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Trial;

/** A plugin as one kind of plugin, since a class may be of several. */
public record Role(Class<? extends Plugin> kind, Plugin plugin) {
  /** Methods, readouts and planted tasks. Their module is optional, so they are found by name. */
  private static final List<Class<? extends Plugin>> STUDY_KINDS = studyKinds();

  private static final Pattern LIBRARY =
      Pattern.compile(
          "org\\.covscatter\\.(internal|wavelets|nd4j|(experiments|theory)\\.internal)\\..*");

  private static List<Class<? extends Plugin>> studyKinds() {
    List<Class<? extends Plugin>> kinds = new ArrayList<>();
    try {
      for (String name : List.of("Method", "Readout", "PlantedTask")) {
        kinds.add(Class.forName("org.covscatter.experiments.spi." + name).asSubclass(Plugin.class));
      }
    } catch (ClassNotFoundException absent) {
      return List.of();
    }
    return List.copyOf(kinds);
  }

  /** Returns the plugin as a method, a readout or a planted task, if it is one. */
  public static Optional<Role> inStudy(Plugin plugin) {
    return STUDY_KINDS.stream()
        .filter(kind -> kind.isInstance(plugin) && !(plugin instanceof WaveletFamily))
        .findFirst()
        .map(kind -> new Role(kind, plugin));
  }

  /** Returns every installed method, readout and planted task. */
  public static List<Role> installedInStudies() {
    return STUDY_KINDS.stream()
        .flatMap(kind -> Plugins.installed(kind).stream().map(plugin -> new Role(kind, plugin)))
        .toList();
  }

  /** Returns the plugins that a case tests: a study's one, or those that design a transform. */
  public static List<Role> of(Trial trial) {
    return inStudy(trial.subject())
        .map(List::of)
        .orElseGet(
            () ->
                List.of(
                    new Role(WaveletFamily.class, trial.wavelets()),
                    new Role(CovarianceOperator.class, trial.operator()),
                    new Role(Nonlinearity.class, trial.nonlinearity()),
                    new Role(Aggregation.class, trial.aggregation()),
                    new Role(CovarianceEstimator.class, trial.estimator()),
                    new Role(PruningPolicy.class, trial.pruning())));
  }

  /** Tells whether a plugin came with this library. */
  public static boolean isBuiltIn(Plugin plugin) {
    return LIBRARY.matcher(plugin.getClass().getName()).matches();
  }

  /** Returns another plugin in this role. */
  public Role with(Plugin other) {
    return new Role(kind, other);
  }

  /** Returns its kind and spec, as in "nonlinearity abs". */
  public String label() {
    return Text.words(kind) + " " + plugin.spec();
  }

  /** Returns its kind and name, as in "the nonlinearity abs". */
  @Override
  public String toString() {
    return "the " + Text.words(kind) + " " + plugin.name();
  }
}
