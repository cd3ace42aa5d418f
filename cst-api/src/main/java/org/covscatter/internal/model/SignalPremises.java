package org.covscatter.internal.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;

/**
 * The premises of the bound on how far features move when a row does: the nonlinearity is
 * non-expansive, and the aggregation has a Lipschitz constant. Both declarations are tried on
 * made-up input, since a false one would certify a prediction wrongly.
 */
public final class SignalPremises {
  private static final int PROBES = 400;

  private SignalPremises() {}

  /** Names the premise that a model lacks, if any. */
  public static Optional<String> missing(FittedState model) {
    Nonlinearity rho = model.nonlinearity();
    Aggregation aggregation = model.aggregation();
    OptionalDouble constant = aggregation.lipschitz(model.columns().size());
    if (!rho.isNonExpansive()) {
      return Optional.of("the nonlinearity " + rho.name() + " is not declared non-expansive");
    } else if (constant.isEmpty()) {
      return Optional.of(
          "the aggregation " + aggregation.name() + " declares no Lipschitz constant");
    } else if (expands(rho)) {
      return Optional.of(
          "the nonlinearity " + rho.name() + " is declared non-expansive, but is not");
    } else if (!aggregation.keepsSignal() && isSteeperThan(model, constant.getAsDouble())) {
      return Optional.of(
          "the aggregation "
              + aggregation.name()
              + " is steeper than the constant that it declares");
    }
    return Optional.empty();
  }

  /** Tries neighbouring points from about −40 to 40, which lie closest together near 0. */
  private static boolean expands(Nonlinearity rho) {
    double[] points = Vectors.of(PROBES, i -> Math.sinh((i - PROBES / 2.0) / 30) / 10);
    double[][] images = Probes.images(rho, points);
    return IntStream.range(1, PROBES)
        .anyMatch(
            i ->
                !(Vectors.distance(images[i], images[i - 1])
                    <= (points[i] - points[i - 1]) * (1 + 1e-9)));
  }

  /**
   * Tries the directions in which most summaries are steepest: all columns alike, one column, and
   * the signal itself.
   */
  private static boolean isSteeperThan(FittedState model, double constant) {
    int size = model.columns().size();
    int outputs = FeatureLayout.of(model).outputs().size();
    UnaryOperator<double[]> function =
        signal -> {
          double[] features = new double[outputs];
          model.aggregation().apply(signal.clone(), 0, size, features, 0);
          return features;
        };
    double[] signal = Vectors.normal(size, new Random(0));
    return Stream.of(Vectors.of(size, i -> 1), Vectors.times(10, Vectors.basis(size, 0)), signal)
        .anyMatch(
            step ->
                !(Vectors.distance(
                        function.apply(Vectors.plus(signal, 1, step)), function.apply(signal))
                    <= (constant * (1 + 1e-9) + 1e-12) * Vectors.norm(step)));
  }
}
