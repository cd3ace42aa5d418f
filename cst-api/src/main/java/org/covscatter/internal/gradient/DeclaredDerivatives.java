package org.covscatter.internal.gradient;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;

/**
 * The derivatives that a model's ρ and U declare, tried on made-up input before they are trusted.
 */
record DeclaredDerivatives(List<DoubleUnaryOperator> branches, Aggregation.Derivative aggregation) {
  private static final double STEP = 1e-6;
  private static final double AGREEMENT = 1e-4;
  private static final int PROBES = 24;

  static DeclaredDerivatives of(FittedState model, int outputs) {
    Nonlinearity rho = model.nonlinearity();
    Aggregation aggregation = model.aggregation();
    // A tree of one layer never applies ρ.
    int applied = model.tree().paths().size() > 1 ? rho.branches() : 0;
    List<DoubleUnaryOperator> slopes =
        IntStream.range(0, applied)
            .mapToObj(
                branch -> rho.derivative(branch).orElseThrow(() -> undeclared("nonlinearity", rho)))
            .toList();
    Aggregation.Derivative derivative =
        aggregation.derivative().orElseThrow(() -> undeclared("aggregation", aggregation));
    Random random = new Random(0);
    int size = model.columns().size();
    for (int probe = 0; probe < PROBES; probe++) {
      double point = random.nextGaussian() * Math.pow(4, probe % 3 - 1);
      IntStream.range(0, applied)
          .forEach(
              branch ->
                  require(
                      rho,
                      slopes.get(branch).applyAsDouble(point),
                      step -> Probes.images(rho, new double[] {point + step})[0][branch]));
      if (probe < 3) {
        double[] signal = Vectors.normal(size, random);
        double[] direction = Vectors.normal(size, random);
        double[] weights = Vectors.normal(outputs, random);
        double[] gradient = derivative.gradient(signal.clone(), weights.clone());
        require(
            aggregation,
            gradient.length == size ? Vectors.dot(gradient, direction) : Double.NaN,
            step -> {
              double[] features = new double[outputs];
              aggregation.apply(Vectors.plus(signal, step, direction), 0, size, features, 0);
              return Vectors.dot(weights, features);
            });
      }
    }
    return new DeclaredDerivatives(slopes, derivative);
  }

  /**
   * Holds a declared slope at 0 to the differences on both sides, which also shows a kink between
   * them.
   */
  private static void require(Plugin plugin, double declared, DoubleUnaryOperator function) {
    double here = function.applyAsDouble(0);
    double left = (here - function.applyAsDouble(-STEP)) / STEP;
    double right = (function.applyAsDouble(STEP) - here) / STEP;
    double allowed =
        Math.abs(left - right) + AGREEMENT * (Math.abs(left) + 1e-3 * Math.abs(here) + 1e-4);
    if (!(Math.abs(declared - (left + right) / 2) <= allowed)) {
      throw InvalidInputException.of(
          ErrorKind.FALSE_DECLARATION,
          "%s declares derivative(), but it gives %s where differences give %s; remove the declaration, or mend the plugin",
          plugin.name(),
          Text.number(declared),
          Text.number((left + right) / 2));
    }
  }

  private static InvalidInputException undeclared(String kind, Plugin plugin) {
    return InvalidInputException.of(
        "the %s %s declares no derivative(), so this model has no gradients", kind, plugin.name());
  }
}
