package org.covscatter.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A plugin's name and parameters, written as {@code hann:overlap=4,warp=false}. A list of numbers
 * is written with slashes, as {@code 0.1/0.5/0.9}. Immutable.
 */
public final class Spec {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final String name;
  private final Map<String, String> parameters;

  private Spec(String name, Map<String, String> parameters) {
    this.name = name;
    this.parameters = Collections.unmodifiableMap(parameters);
  }

  /** Returns the spec with this name and no parameters. */
  public static Spec of(String name) {
    if (!WORD.matcher(name).matches()) {
      throw InvalidInputException.of(
          "'%s' is not a plugin's name; write NAME or NAME:KEY=VALUE,KEY=VALUE", name);
    }
    return new Spec(name, Map.of());
  }

  /**
   * Reads {@code NAME} or {@code NAME:KEY=VALUE,KEY=VALUE}. Spaces around the parts are dropped.
   */
  public static Spec parse(String text) {
    String[] halves = text.split(":", 2);
    Spec spec = of(halves[0].strip());
    for (String item : halves.length == 1 ? new String[0] : halves[1].split(",", -1)) {
      String[] pair = item.split("=", 2);
      if (pair.length < 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw InvalidInputException.of("in '%s', expected KEY=VALUE but found '%s'", text, item);
      }
      if (spec.parameters.containsKey(pair[0].strip())) {
        throw InvalidInputException.of("'%s' gives %s twice", text, pair[0].strip());
      }
      spec = spec.with(pair[0].strip(), pair[1].strip());
    }
    return spec;
  }

  /** Returns the plugin's name. */
  public String name() {
    return name;
  }

  /** Returns the parameters as text, in the order given. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** Returns this spec with one parameter set to a text, which may not contain a comma. */
  public Spec with(String key, String value) {
    if (!WORD.matcher(key).matches() || value.isBlank() || value.contains(",")) {
      throw InvalidInputException.of("%s: '%s=%s' can't be written in a spec", name, key, value);
    }
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(key, value);
    return new Spec(name, changed);
  }

  /** Returns this spec with one parameter set to a number, or to a list of them. */
  public Spec with(String key, double... values) {
    return with(key, Arrays.stream(values).mapToObj(Spec::write).collect(Collectors.joining("/")));
  }

  /** Returns this spec with one parameter set to true or false. */
  public Spec with(String key, boolean value) {
    return with(key, Boolean.toString(value));
  }

  /** Returns a parameter as text. */
  public String text(String key) {
    String value = parameters.get(key);
    if (value == null) {
      throw InvalidInputException.of("%s has no parameter '%s'", name, key);
    }
    return value;
  }

  /** Returns a parameter that must be a finite number. */
  public double number(String key) {
    return read(key, text(key), "a number");
  }

  /** Returns a parameter that must be finite numbers with slashes between them. */
  public double[] numbers(String key) {
    return Arrays.stream(text(key).split("/", -1))
        .mapToDouble(item -> read(key, item.strip(), "numbers with '/' between them"))
        .toArray();
  }

  /** Returns a parameter that must be a whole number. */
  public int integer(String key) {
    double value = read(key, text(key), "a whole number");
    require(value == (int) value, key, "a whole number");
    return (int) value;
  }

  /** Returns a parameter that must be {@code true} or {@code false}, in any letter case. */
  public boolean flag(String key) {
    boolean value = text(key).equalsIgnoreCase("true");
    require(value || text(key).equalsIgnoreCase("false"), key, "true or false");
    return value;
  }

  /**
   * Checks a parameter's value. Unless {@code valid} is true, it throws an {@link
   * InvalidInputException} that says "NAME: KEY must be EXPECTED, but is 'VALUE'".
   */
  public void require(boolean valid, String key, String expected) {
    if (!valid) {
      throw InvalidInputException.of(
          "%s: %s must be %s, but is '%s'", name, key, expected, text(key));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spec spec
        && name.equals(spec.name)
        && parameters.equals(spec.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, parameters);
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    parameters.forEach((key, value) -> text.add(key + "=" + value));
    return text.toString();
  }

  private double read(String key, String text, String expected) {
    require(
        NUMBER.matcher(text).matches() && Double.isFinite(Double.parseDouble(text)), key, expected);
    return Double.parseDouble(text);
  }

  private static String write(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }
}
