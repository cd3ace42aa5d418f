package org.covscatter.theory.internal.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;

/** A plugin with the kind that it is tested as, since one class may implement several kinds. */
public record PluginRole(Class<? extends Plugin> kind, Plugin plugin) {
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
  public static Optional<PluginRole> ofStudyPlugin(Plugin plugin) {
    return STUDY_KINDS.stream()
        .filter(kind -> kind.isInstance(plugin) && !(plugin instanceof WaveletFamily))
        .findFirst()
        .map(kind -> new PluginRole(kind, plugin));
  }

  /** Returns every installed method, readout and planted task. */
  public static List<PluginRole> installedStudyPlugins() {
    return STUDY_KINDS.stream()
        .flatMap(
            kind -> Plugins.installed(kind).stream().map(plugin -> new PluginRole(kind, plugin)))
        .toList();
  }

  /** Tells whether a plugin came with this library. */
  public static boolean isBuiltIn(Plugin plugin) {
    return LIBRARY.matcher(plugin.getClass().getName()).matches();
  }

  /** Returns another plugin in this role. */
  public PluginRole with(Plugin other) {
    return new PluginRole(kind, other);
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

  /** Returns the name by which a verdict lists it: a family's spec, or else its {@link #label}. */
  public String key() {
    return kind == WaveletFamily.class ? plugin.spec().toString() : label();
  }
}
