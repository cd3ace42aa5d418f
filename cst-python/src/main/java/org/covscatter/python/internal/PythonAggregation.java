package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.spi.Aggregation;

/**
 * An aggregation that is written in Python. Each call has an overhead, so the library is offered it
 * for many nodes at once.
 */
final class PythonAggregation extends PythonPlugin implements Aggregation {
  /** The number of outputs for each number of columns. */
  private final Map<Integer, Integer> widths = new ConcurrentHashMap<>();

  PythonAggregation(PluginCalls calls, JsonObject description) {
    super(calls, description);
  }

  @Override
  public List<String> outputs(List<String> columns) {
    return ask("outputs", Map.of("columns", columns)).getArray("outputs").stream()
        .map(String::valueOf)
        .toList();
  }

  private int width(int columns) {
    // Python is called outside the map's lock, since another thread may hold Python's own.
    Integer width = widths.get(columns);
    if (width == null) {
      width = outputs(Matrix.builder(0, columns).build().columnNames()).size();
      widths.put(columns, width);
    }
    return width;
  }

  @Override
  public void apply(double[] signal, int from, int length, double[] features, int at) {
    aggregate(signal, from, 1, length, features, at);
  }

  private void aggregate(
      double[] signals, int from, int nodes, int length, double[] features, int at) {
    int width = width(length);
    compute(
            "apply",
            nodes * ((long) length + width),
            input -> input.put(signals, from, nodes * length),
            nodes,
            length,
            width)
        .get(features, at, nodes * width);
    for (int index = 0; index < nodes * width; index++) {
      if (!Double.isFinite(features[at + index])) {
        int start = from + index / width * length;
        refuseIfFinite(Arrays.stream(signals, start, start + length).summaryStatistics());
      }
    }
  }

  /** NumPy only warns of a division by 0, and a node of zeros is common. */
  private void refuseIfFinite(DoubleSummaryStatistics node) {
    if (Double.isFinite(node.getSum())) {
      throw InvalidInputException.of(
          "the aggregation %s gave a value that is not finite, for a node with values from %.3g to %.3g",
          name(), node.getMin(), node.getMax());
    }
  }

  @Override
  public Optional<Batch> batched() {
    return Optional.of(
        (signals, nodes, length, features) -> aggregate(signals, 0, nodes, length, features, 0));
  }

  @Override
  public Optional<Derivative> derivative() {
    Derivative derivative =
        (signal, weights) -> {
          double[] gradient = new double[signal.length];
          compute(
                  "gradient",
                  2L * signal.length + weights.length,
                  input -> input.put(signal).put(weights),
                  1,
                  signal.length,
                  weights.length)
              .get(gradient);
          return gradient;
        };
    return overrides("gradient") ? Optional.of(derivative) : Optional.empty();
  }

  /** The constant comes as a text, since JSON has no infinity. */
  @Override
  public OptionalDouble lipschitz(int columns) {
    String constant =
        overrides("lipschitz")
            ? ask("lipschitz", Map.of("columns", columns)).getString("lipschitz")
            : null;
    return constant == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble(constant));
  }

  @Override
  public Symmetry symmetry() {
    return Symmetry.valueOf(description.getString("symmetry").toUpperCase(Locale.ROOT));
  }
}
