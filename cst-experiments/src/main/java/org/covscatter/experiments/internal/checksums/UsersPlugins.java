package org.covscatter.experiments.internal.checksums;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.settings.GivenPlugins;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * The plugins that the calling thread finds, and that didn't come with this library. Their code can
 * change a result without a change of the library's version, so it is identified by checksums.
 */
public final class UsersPlugins {
  private static final List<Class<? extends Plugin>> KINDS =
      List.of(
          Method.class,
          Readout.class,
          PlantedTask.class,
          WaveletFamily.class,
          CovarianceOperator.class,
          Nonlinearity.class,
          Aggregation.class,
          PruningPolicy.class,
          CovarianceEstimator.class,
          Backend.class);

  /**
   * The name of {@link Plugins#installed}, by which a plugin can use others without naming them.
   */
  private static final String LISTING_CALL = "installed";

  /** The built-in methods that try every installed family. */
  private static final Set<String> METHODS_THAT_SEARCH_FAMILIES = Set.of("auto", "ensemble");

  /**
   * One plugin of the user's.
   *
   * @param isInstance whether it was given as an object, whose state its class doesn't show
   * @param replacesBuiltIn whether it has taken a built-in plugin's name, and so may be used by any
   *     method
   */
  private record Found(
      Class<? extends Plugin> kind, Plugin plugin, boolean isInstance, boolean replacesBuiltIn) {
    String label() {
      return Text.words(kind) + " " + plugin.name();
    }

    ClassCode code() {
      return ClassCode.of(plugin.getClass());
    }

    boolean isUsedByMethods() {
      return kind != Method.class && kind != PlantedTask.class && kind != Backend.class;
    }
  }

  /**
   * The plugins that a method may use.
   *
   * @param checksums that of each one's code, by its kind and name
   * @param hasInstance whether one of them was given as an object
   * @param searchesFamilies whether it matters which families are installed
   */
  public record Used(
      Map<String, String> checksums, boolean hasInstance, boolean searchesFamilies) {}

  private final List<Found> all = new ArrayList<>();

  /** Finds the plugins. */
  public UsersPlugins() {
    ClassLoader context =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), UsersPlugins.class.getClassLoader());
    for (Class<? extends Plugin> kind : KINDS) {
      List<Plugin> given = GivenPlugins.of(context, kind);
      for (Plugin plugin : installed(kind)) {
        boolean isInstance = given.contains(plugin);
        if (isInstance || !ClassCode.isLibrary(plugin.getClass())) {
          all.add(new Found(kind, plugin, isInstance, isBuiltInName(kind, plugin.name())));
        }
      }
    }
  }

  private static List<? extends Plugin> installed(Class<? extends Plugin> kind) {
    try {
      return Plugins.installed(kind);
    } catch (InvalidInputException e) {
      // No plugin of this kind can then be used, and a study that needs one says why.
      return List.of();
    }
  }

  private static boolean isBuiltInName(Class<? extends Plugin> kind, String name) {
    return ServiceLoader.load(kind, UsersPlugins.class.getClassLoader()).stream()
        .anyMatch(
            provider -> ClassCode.isLibrary(provider.type()) && provider.get().name().equals(name));
  }

  /** Returns the checksum of each one's code, by its kind and name. */
  public Map<String, String> checksums() {
    return checksums(all);
  }

  private static Map<String, String> checksums(List<Found> plugins) {
    Map<String, String> sums = new TreeMap<>();
    plugins.forEach(found -> sums.put(found.label(), found.code().sha256()));
    return sums;
  }

  /**
   * Returns those that a method may use: the ones that are named, the ones that those name, and so
   * on.
   *
   * @param texts the method's spec and the study's options
   */
  public Used usedBy(Collection<String> texts) {
    Set<String> words =
        texts.stream().flatMap(ClassCode::words).collect(Collectors.toCollection(HashSet::new));
    List<Found> used = new ArrayList<>();
    int before;
    do {
      before = used.size();
      for (Found found : all) {
        if (!used.contains(found) && mayBeUsed(found, words)) {
          used.add(found);
          words.addAll(found.code().words());
        }
      }
    } while (used.size() > before);
    return new Used(
        checksums(used), used.stream().anyMatch(Found::isInstance), searchesFamilies(words));
  }

  /** Tells whether specs and code that hold these words could reach a plugin. */
  private static boolean mayBeUsed(Found found, Set<String> words) {
    return words.contains(found.plugin.name())
        || (found.isUsedByMethods() && (found.replacesBuiltIn || words.contains(LISTING_CALL)))
        || (searchesFamilies(words)
            && found.plugin instanceof WaveletFamily family
            && family.runsByDefault());
  }

  private static boolean searchesFamilies(Set<String> words) {
    return words.contains(LISTING_CALL)
        || !Collections.disjoint(words, METHODS_THAT_SEARCH_FAMILIES);
  }
}
