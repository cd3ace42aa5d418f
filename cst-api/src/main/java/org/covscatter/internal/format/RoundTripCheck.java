package org.covscatter.internal.format;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.model.BoundAggregation;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;

/**
 * Makes sure that a saved model will load as it is now. A spec can omit state that an instance has,
 * so the recreated plugins are also run beside the originals.
 */
final class RoundTripCheck {
  private RoundTripCheck() {}

  static void require(FittedState model) {
    int size = model.columns().size();
    int outputs = model.aggregation().outputs(model.columns().names()).size();
    require(
        Nonlinearity.class,
        model.nonlinearity(),
        plugin -> plugin,
        plugin ->
            Stream.of(Probes.images(plugin, probe(64))).flatMapToDouble(Arrays::stream).toArray());
    require(
        Aggregation.class,
        model.aggregation(),
        plugin -> BoundAggregation.of(plugin, model.columns(), model.filters()).plugin(),
        plugin -> {
          double[] features = new double[plugin.outputs(model.columns().names()).size()];
          if (features.length == outputs) {
            plugin.apply(probe(size), 0, size, features, 0);
          }
          return features;
        });
  }

  private static <P extends Plugin> void require(
      Class<P> kind, P plugin, UnaryOperator<P> bind, Function<P, double[]> behaviour) {
    String refusal =
        "can't save: the spec '"
            + plugin.spec()
            + "' does not recreate "
            + plugin.getClass().getName();
    P recreated;
    try {
      recreated = bind.apply(Plugins.resolve(kind, plugin.spec().toString()));
    } catch (InvalidInputException e) {
      InvalidInputException explained =
          InvalidInputException.of(e.note().kind(), "%s: %s", refusal, e.note());
      explained.initCause(e);
      throw explained;
    }
    if (recreated.getClass() != plugin.getClass()
        || !Arrays.equals(behaviour.apply(recreated), behaviour.apply(plugin))) {
      throw new InvalidInputException(
          refusal + "; install it as a plugin, with all its parameters in its spec");
    }
  }

  /** Returns test input for a plugin: values of both signs, from 1e-4 to 1e4 in size. */
  private static double[] probe(int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> Math.cos(i) * Math.pow(10, (i + 4) % 9 - 4))
        .toArray();
  }
}
