package org.covscatter.spi;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.UserOption;

/** Checks that a configured plugin reports the parameters that it was given. */
final class SpecEcho {
  /** A plugin may keep a number in 32 bits. */
  private static final double SAME = 1e-6;

  private SpecEcho() {}

  /**
   * Configures a plugin, and refuses the result if its spec has other values. It may write a value
   * in its own way, as by sorting a list or rounding a count, if that spelling then comes back.
   */
  static Plugin configure(Plugin plugin, Spec given) {
    Spec before = plugin.spec();
    Plugin configured = plugin.configure(given);
    Spec echo = configured.spec();
    for (Map.Entry<String, String> parameter : given.parameters().entrySet()) {
      String asked = parameter.getValue();
      String reported = echo.parameters().getOrDefault(parameter.getKey(), "");
      if (!means(reported, asked)
          && !(mayRespell(asked, reported)
              && !means(reported, before.text(parameter.getKey()))
              && isStable(plugin, echo))) {
        throw InvalidInputException.of(
            "'%s' comes back as '%s': %s must keep %s in configure(), and report it in spec()",
            given,
            echo,
            UserOption.PLUGIN_CLASS.with(plugin.getClass().getName()),
            parameter.getKey());
      }
    }
    return configured;
  }

  private static boolean means(String first, String second) {
    double[] values = numbers(first);
    double[] other = numbers(second);
    return first.equalsIgnoreCase(second)
        || (values.length > 0
            && values.length == other.length
            && IntStream.range(0, values.length)
                .allMatch(i -> Math.abs(values[i] - other[i]) <= SAME * Math.abs(other[i])));
  }

  private static boolean mayRespell(String asked, String reported) {
    double[] values = numbers(asked);
    double[] other = numbers(reported);
    return values.length != 1
        || other.length != 1
        || (other[0] == Math.rint(other[0]) && Math.abs(values[0] - other[0]) < 1);
  }

  private static boolean isStable(Plugin plugin, Spec echo) {
    try {
      return plugin.configure(echo).spec().equals(echo);
    } catch (InvalidInputException refusesItsOwnSpec) {
      return false;
    }
  }

  /** Returns a value's numbers in rising order, or none if it is a text. */
  private static double[] numbers(String value) {
    try {
      return Arrays.stream(value.split("/", -1))
          .mapToDouble(Double::parseDouble)
          .sorted()
          .toArray();
    } catch (NumberFormatException text) {
      return new double[0];
    }
  }
}
