package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.covscatter.FrameBounds;
import org.covscatter.TreePath;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.spi.FilterBank;

/** The kernels of a {@link PythonFamily} for one spectrum. */
final class PythonBank implements FilterBank {
  /**
   * The most λ in one call. Python computes all scales at once, and more would overflow the
   * processor's cache.
   */
  private static final int MAX_LAMBDAS = 1 << 13;

  /** All scales' values at some λ, one scale after another. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Responses(double[] lambdas, double[] values) {}

  private final PythonFamily family;
  private final int scales;
  private final double[] eigenvalues;
  private final Supplier<JsonObject> declarations;

  /** Kept because the library usually asks next for the other scales at the same λ. */
  private volatile Responses lastResponses = new Responses(new double[0], new double[0]);

  PythonBank(PythonFamily family, int scales, double[] eigenvalues) {
    this.family = family;
    this.scales = scales;
    this.eigenvalues = eigenvalues;
    declarations =
        new Lazy<>(
            () ->
                family.overrides("declarations")
                    ? family.ask(
                        "declarations", Map.of("scales", scales, "eigenvalues", eigenvalues))
                    : new JsonObject());
  }

  @Override
  public double response(int scale, double lambda) {
    return responses(scale, new double[] {lambda})[0];
  }

  @Override
  public double[] responses(int scale, double[] lambdas) {
    int count = lambdas.length;
    if (count > MAX_LAMBDAS) {
      double[] values = new double[count];
      for (int from = 0; from < count; from += MAX_LAMBDAS) {
        int length = Math.min(MAX_LAMBDAS, count - from);
        compute(lambdas, from, length).get(scale * length, values, from, length);
      }
      return values;
    }
    Responses cached = lastResponses;
    if (!Arrays.equals(cached.lambdas(), lambdas)) {
      cached = new Responses(lambdas.clone(), new double[scales * count]);
      if (count > 0) {
        compute(lambdas, 0, count).get(cached.values());
      }
      lastResponses = cached;
    }
    return Arrays.copyOfRange(cached.values(), scale * count, (scale + 1) * count);
  }

  /**
   * Returns a row of responses for each scale. The buffer is valid until this thread's next call.
   */
  private DoubleBuffer compute(double[] lambdas, int from, int length) {
    return family.compute(
        "responses",
        eigenvalues.length + (1L + scales) * length,
        input -> input.put(eigenvalues).put(lambdas, from, length),
        scales,
        eigenvalues.length,
        length);
  }

  @Override
  public boolean admits(TreePath path) {
    return !family.overrides("admits")
        || family
            .ask("admits", Map.of("scales", scales, "path", path.scales()))
            .getBoolean("admits");
  }

  @Override
  public OptionalDouble lipschitz(int scale) {
    return declared("lipschitz", scale).stream()
        .mapToDouble(text -> Double.parseDouble(text.toString()))
        .findFirst();
  }

  @Override
  public Optional<FrameBounds> frameBounds() {
    return declared("frameBounds", 0)
        .map(
            lower ->
                new FrameBounds(
                    Double.parseDouble(lower.toString()),
                    Double.parseDouble(declared("frameBounds", 1).orElseThrow().toString())));
  }

  @Override
  public Map<Long, Double> polynomial(int scale) {
    Map<Long, Double> terms = new TreeMap<>();
    declared("polynomials", scale)
        .ifPresent(
            json ->
                ((JsonObject) json)
                    .forEach(
                        (power, factor) ->
                            terms.put(Long.valueOf(power), Double.valueOf(factor.toString()))));
    return terms;
  }

  @Override
  public OptionalInt zeroOrder(int scale) {
    return declared("zeroOrders", scale).stream()
        .mapToInt(order -> ((Number) order).intValue())
        .findFirst();
  }

  /** Real numbers come as texts, since JSON has no infinity. */
  private Optional<Object> declared(String key, int index) {
    return Optional.ofNullable(declarations.get().getArray(key)).map(values -> values.get(index));
  }
}
