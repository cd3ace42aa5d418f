package org.covscatter.experiments.spi;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covscatter.spi.Spec;

/**
 * The values that the user listed for each setting, which {@link Method#search} receives. A method
 * reads a setting with {@link #texts}, {@link #counts} or {@link #numbers}, and passes its defaults
 * as one text with commas, such as {@code "1,10,100"}. The user's list, if there is one, replaces
 * those defaults.
 *
 * @param given the user's lists, by the name of the setting
 * @param standardize whether columns are to be centred and scaled
 */
public record SearchSpace(Map<String, List<String>> given, boolean standardize)
    implements Serializable {
  /** Copies the lists. */
  public SearchSpace {
    Map<String, List<String>> copy = new TreeMap<>();
    given.forEach((setting, values) -> copy.put(setting, values.stream().distinct().toList()));
    given = Collections.unmodifiableMap(copy);
  }

  /** Returns this space with other values for one setting. */
  public SearchSpace with(String setting, List<String> values) {
    Map<String, List<String>> changed = new TreeMap<>(given);
    changed.put(setting, values);
    return new SearchSpace(changed, standardize);
  }

  /** Returns this space with defaults for a setting, unless the user gave values. */
  public SearchSpace orElse(String setting, String defaults) {
    return with(setting, texts(setting, defaults));
  }

  /** Returns a setting's values as they were typed. */
  public List<String> texts(String setting, String defaults) {
    return given.getOrDefault(setting, List.of(defaults.split(",")));
  }

  /** Returns a setting's values, and refuses any but whole numbers above 0. */
  public List<Integer> counts(String setting, String defaults) {
    return positive(setting, defaults).map(value -> value.integer(setting)).toList();
  }

  /** Returns a setting's values, and refuses any but numbers above 0. */
  public List<Double> numbers(String setting, String defaults) {
    return positive(setting, defaults).map(value -> value.number(setting)).toList();
  }

  private Stream<Spec> positive(String setting, String defaults) {
    List<Spec> values =
        texts(setting, defaults).stream().map(text -> Spec.of("grid").with(setting, text)).toList();
    values.forEach(value -> value.require(value.number(setting) > 0, setting, "above 0"));
    return values.stream();
  }
}
