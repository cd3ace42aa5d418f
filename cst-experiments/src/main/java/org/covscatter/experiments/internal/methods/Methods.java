package org.covscatter.experiments.internal.methods;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;

/** Turns what a user typed into methods: the spec of a method plugin, or of a wavelet family. */
public final class Methods {
  // Results are listed from the simplest method to the most elaborate, and then a user's own.
  private static final List<String> BEFORE_FAMILIES =
      List.of("mean", "ridge", "pca", "kpca", "mlp", "vnn");
  private static final List<String> AFTER_FAMILIES =
      List.of("auto", "krr", "pooling", "ensemble", "local");

  private Methods() {}

  /** Returns the methods that run when none is named, with the families among them. */
  public static List<String> defaults(SearchSpace space) {
    List<String> methods =
        Plugins.installed(Method.class).stream()
            .filter(Method::runsByDefault)
            .map(Method::name)
            .toList();
    return Stream.of(
            BEFORE_FAMILIES.stream().filter(methods::contains),
            familyNames(space).stream(),
            AFTER_FAMILIES.stream().filter(methods::contains),
            methods.stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** Returns the families that the user named, or else all that run by default. */
  public static List<String> familyNames(SearchSpace space) {
    return space
        .given()
        .getOrDefault(
            "wavelets",
            Plugins.installed(WaveletFamily.class).stream()
                .filter(WaveletFamily::runsByDefault)
                .map(WaveletFamily::name)
                .toList());
  }

  public static Map<String, Method.Search> create(List<String> typed, SearchSpace space) {
    // A wrong family is refused even where no method uses it.
    space
        .given()
        .getOrDefault("wavelets", List.of())
        .forEach(family -> resolve(family, space).search());
    Map<String, Method.Search> methods = new LinkedHashMap<>();
    typed.forEach(text -> methods.put(text, resolve(text, space).search()));
    return methods;
  }

  public static ResolvedMethod resolve(String typed, SearchSpace space) {
    Spec spec = Spec.parse(typed);
    Optional<Method> plugin = plugin(spec.name());
    if (plugin.isEmpty() && !installedFamilies().contains(spec.name())) {
      throw InvalidInputException.of(
          ErrorKind.UNKNOWN_PLUGIN,
          "unknown method '%s'; there are %s, and the wavelet families %s",
          spec.name(),
          Plugins.installed(Method.class).stream()
              .map(Method::name)
              .collect(Collectors.joining(", ")),
          String.join(", ", installedFamilies()));
    }
    Plugin named =
        plugin.isPresent() ? plugin.get() : Plugins.resolve(WaveletFamily.class, spec.name());
    Set<String> parameters = named.spec().parameters().keySet();
    List<Method> variants =
        plugin.isPresent()
            ? variants(spec, parameters).stream()
                .map(variant -> Plugins.resolve(Method.class, variant))
                .toList()
            : List.of(new FamilyMethod(variants(spec, parameters)));
    return new ResolvedMethod(
        variants, override(space, spec, variants.get(0).settings(), parameters));
  }

  /** Tells whether a spec names a wavelet family, and not a method plugin. */
  public static boolean isFamily(String typed) {
    return plugin(Spec.parse(typed).name()).isEmpty();
  }

  /** A method that yields its name does so to a family too, which may be older than it. */
  private static Optional<Method> plugin(String name) {
    return Plugins.installed(Method.class).stream()
        .filter(
            method ->
                method.name().equals(name)
                    && !(method.yieldsName() && installedFamilies().contains(name)))
        .findFirst();
  }

  /** Returns a spec for each variant of each family to search. */
  static List<String> familySpecs(SearchSpace space) {
    return familyNames(space).stream()
        .map(Spec::parse)
        .flatMap(spec -> variants(spec, spec.parameters().keySet()).stream())
        .toList();
  }

  /**
   * Returns the space with only these settings, so that a baseline stays itself whatever the
   * transforms are given.
   */
  static SearchSpace only(List<String> settings, SearchSpace space) {
    Map<String, List<String>> kept = new HashMap<>(space.given());
    kept.keySet().retainAll(settings);
    return new SearchSpace(kept, space.standardize());
  }

  /** Tells whether an installed family came with this library. */
  static boolean isBuiltInFamily(String name) {
    return Plugins.resolve(WaveletFamily.class, name)
        .getClass()
        .getName()
        .startsWith("org.covscatter.wavelets.");
  }

  public static List<String> installedFamilies() {
    return Plugins.installed(WaveletFamily.class).stream().map(WaveletFamily::name).toList();
  }

  /**
   * Returns the space with the settings that a spec gives for itself. A key in {@code parameters}
   * is the plugin's parameter even if a setting has the same name, as with monic's alpha.
   */
  private static SearchSpace override(
      SearchSpace space, Spec spec, List<String> settings, Set<String> parameters) {
    SearchSpace overridden = space;
    for (String key : spec.parameters().keySet()) {
      if (parameters.contains(key)) {
        continue;
      } else if (!settings.contains(key)
          && !key.equals(ResolvedMethod.SCALING)
          && !key.equals(ResolvedMethod.STANDARDIZE)) {
        String accepted =
            Stream.concat(parameters.stream(), settings.stream())
                .distinct()
                .collect(Collectors.joining(", "));
        throw InvalidInputException.of(
            "%s has no parameter '%s'; it takes: %s",
            spec.name(), key, accepted.isEmpty() ? "none" : accepted);
      }
      overridden = overridden.with(key, alternatives(spec, key));
    }
    return overridden;
  }

  /** Expands {@code hann:overlap=3|4} into a spec for each combination. */
  private static List<String> variants(Spec spec, Set<String> parameters) {
    List<Spec> variants = List.of(Spec.of(spec.name()));
    for (String key : spec.parameters().keySet()) {
      if (parameters.contains(key)) {
        variants =
            variants.stream()
                .flatMap(
                    variant ->
                        alternatives(spec, key).stream().map(value -> variant.with(key, value)))
                .toList();
      }
    }
    return variants.stream().map(Spec::toString).toList();
  }

  private static List<String> alternatives(Spec spec, String key) {
    return Stream.of(spec.text(key).split("\\|", -1)).map(String::strip).toList();
  }
}
