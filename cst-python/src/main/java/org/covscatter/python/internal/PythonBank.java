package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  /** Python computes all scales in each call, so more λ at once would leave its cache. */
  private static final int MOST_LAMBDAS = 1 << 13;

  private static final ThreadLocal<ByteBuffer> SHARED =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(0));

  /** All scales' values at some λ, one scale after another. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Answer(double[] lambdas, double[] values) {}

  private final PythonFamily family;
  private final int scales;
  private final double[] eigenvalues;
  private final Supplier<JsonObject> declarations;

  /** The library usually asks for the other scales next. */
  private volatile Answer last = new Answer(new double[0], new double[0]);

  PythonBank(PythonFamily family, int scales, double[] eigenvalues) {
    this.family = family;
    this.scales = scales;
    this.eigenvalues = eigenvalues;
    declarations =
        new Lazy<>(
            () ->
                family.has("declarations")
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
    if (count > MOST_LAMBDAS) {
      double[] values = new double[count];
      for (int from = 0; from < count; from += MOST_LAMBDAS) {
        int length = Math.min(MOST_LAMBDAS, count - from);
        compute(lambdas, from, length).get(scale * length, values, from, length);
      }
      return values;
    }
    Answer known = last;
    if (!Arrays.equals(known.lambdas(), lambdas)) {
      known = new Answer(lambdas.clone(), new double[scales * count]);
      if (count > 0) {
        compute(lambdas, 0, count).get(known.values());
      }
      last = known;
    }
    return Arrays.copyOfRange(known.values(), scale * count, (scale + 1) * count);
  }

  /** Returns a row for each scale, which lasts until this thread's next call. */
  private DoubleBuffer compute(double[] lambdas, int from, int length) {
    int bytes = Double.BYTES * (eigenvalues.length + (1 + scales) * length);
    if (SHARED.get().capacity() < bytes) {
      SHARED.set(ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()));
    }
    DoubleBuffer doubles =
        SHARED.get().asDoubleBuffer().put(eigenvalues).put(lambdas, from, length);
    family.respond(SHARED.get(), scales, eigenvalues.length, length);
    return doubles.slice();
  }

  @Override
  public boolean admits(TreePath path) {
    return !family.has("admits")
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
  private Optional<Object> declared(String what, int place) {
    return Optional.ofNullable(declarations.get().getArray(what)).map(values -> values.get(place));
  }
}
