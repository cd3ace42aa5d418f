package org.covscatter.theory.internal.studies;

import org.covscatter.experiments.internal.methods.TypedMethod;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.internal.plugins.PluginRole;

/**
 * Finds methods, readouts and planted tasks, and asks what they declare. Callers pass them as plain
 * plugins, and so load without the optional module that has their types.
 */
public final class StudyPlugins {
  private StudyPlugins() {}

  /** Returns the method that a user typed, with any values that it is to search. */
  public static Plugin method(String spec) {
    return TypedMethod.of(spec);
  }

  /** Returns the installed plugin that has this {@link PluginRole#label}. */
  public static Plugin byLabel(String label) {
    String spec = label.replaceFirst("^(method|readout|planted task) ", "");
    return label.startsWith("method ")
        ? method(spec)
        : label.startsWith("readout ")
            ? Plugins.resolve(Readout.class, spec)
            : Plugins.resolve(PlantedTask.class, spec);
  }

  /** Tells whether it is a method or a readout. */
  public static boolean isPredictive(Plugin plugin) {
    return plugin instanceof Method || plugin instanceof Readout;
  }

  /** Tells whether it is a method whose spec lists values to search. */
  public static boolean hasSearchValues(Plugin plugin) {
    return plugin instanceof TypedMethod;
  }

  /** Tells whether its models may be savable. A readout shows that only once it is fitted. */
  public static boolean maySave(Plugin plugin) {
    return !(plugin instanceof Method method) || method.isSavable();
  }

  public static boolean usesWeights(Plugin plugin) {
    return asMethod(plugin).usesWeights();
  }

  /**
   * Returns what a method or a readout predicts, or a task draws, for the input that a seed gives.
   */
  public static double[] fingerprint(Plugin plugin, long seed) {
    if (plugin instanceof PlantedTask task) {
      return TaskSamples.fingerprint(task, 20, seed);
    }
    SearchRunner runner =
        new SearchRunner(new StudyCase(PluginRole.ofStudyPlugin(plugin).orElseThrow(), 4, seed));
    return runner.run(runner.problem()).map(SearchRunner.Run::predictions).orElse(new double[0]);
  }

  public static Method asMethod(Plugin plugin) {
    return plugin instanceof Method method ? method : new ReadoutMethod((Readout) plugin);
  }
}
