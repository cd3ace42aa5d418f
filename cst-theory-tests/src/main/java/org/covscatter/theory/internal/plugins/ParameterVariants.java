package org.covscatter.theory.internal.plugins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;

/** Finds other values that a plugin accepts for its parameters. */
public final class ParameterVariants {
  private static final String NONSENSE = "?";

  private ParameterVariants() {}

  /** Returns the plugin's spec with one parameter changed, for each value that is worth a try. */
  public static List<Spec> specs(Plugin plugin, String key) {
    Spec spec = plugin.spec();
    return values(plugin, key).stream()
        .map(value -> spec.with(key, value))
        .filter(other -> !other.equals(spec))
        .distinct()
        .toList();
  }

  /** Returns the configured plugin, or nothing if it refuses the values. */
  public static Optional<Plugin> configured(Plugin plugin, Spec spec) {
    try {
      return Optional.of(plugin.configure(spec));
    } catch (IllegalArgumentException outOfRange) {
      return Optional.empty();
    }
  }

  /**
   * Returns the plugin with other values for one parameter at a time, and for all at once. A
   * parameter that the user has moved from its default stays where it is.
   */
  public static List<Plugin> of(Plugin plugin) {
    Spec spec = plugin.spec();
    Spec defaults = FreshInstances.defaults(plugin).orElse(spec);
    List<Plugin> variants = new ArrayList<>();
    Spec all = spec;
    try {
      for (String key : spec.parameters().keySet()) {
        if (spec.text(key).equals(defaults.parameters().get(key))) {
          for (Spec other : specs(plugin, key)) {
            Optional<Plugin> variant = configured(plugin, other);
            variant.ifPresent(variants::add);
            all = variant.isPresent() ? all.with(key, other.text(key)) : all;
          }
        }
      }
      if (spec.parameters().size() > 1 && !variants.isEmpty()) {
        configured(plugin, all).ifPresent(variants::add);
      }
    } catch (RuntimeException e) {
      variants.clear(); // The claim named parameters reports what was thrown.
    }
    return restore(plugin, spec) ? List.of() : variants;
  }

  /**
   * Resets a plugin whose {@code configure} wrongly changed it, and tells whether that was needed.
   */
  public static boolean restore(Plugin plugin, Spec spec) {
    if (plugin.spec().equals(spec)) {
      return false;
    }
    plugin.configure(spec);
    return true;
  }

  private static List<String> values(Plugin plugin, String key) {
    Spec spec = plugin.spec();
    String text = spec.text(key);
    if (text.matches("(?i)true|false")) {
      return List.of(String.valueOf(!spec.flag(key)));
    }
    double[] numbers;
    try {
      numbers = spec.numbers(key);
    } catch (InvalidInputException noNumber) {
      return words(plugin, key);
    }
    // A whole number may be a count, so its half is rounded up.
    Stream<DoubleUnaryOperator> changes =
        Stream.of(
            value -> value > 1 && value == Math.rint(value) ? Math.ceil(value / 2) : value / 2,
            value -> value + 1,
            value -> value == 0 ? 0.5 : 2 * value,
            value -> value == 0 ? 0.25 : 1.25 * value);
    return changes
        .map(change -> spec.with(key, Arrays.stream(numbers).map(change).toArray()).text(key))
        .toList();
  }

  /**
   * A plugin that refuses a text usually lists those that it takes, so the words of its refusal are
   * tried.
   */
  private static List<String> words(Plugin plugin, String key) {
    try {
      plugin.configure(plugin.spec().with(key, NONSENSE));
      return List.of();
    } catch (IllegalArgumentException refusal) {
      return Pattern.compile("[\\p{L}\\p{N}_-]+")
          .matcher(String.valueOf(refusal.getMessage()))
          .results()
          .map(MatchResult::group)
          .toList();
    }
  }
}
