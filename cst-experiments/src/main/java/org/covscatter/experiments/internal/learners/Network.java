package org.covscatter.experiments.internal.learners;

import java.util.Arrays;
import java.util.function.Function;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.threads.Interruption;

/** A network, trained by Adam on full batches, as it was at its best epoch. Immutable. */
public final class Network {
  private static final double RATE = 0.01;
  private static final double MOMENTUM = 0.9;
  private static final double SQUARE_MOMENTUM = 0.999;

  private final NetworkShape net;
  private final double[] parameters;
  private final double centre;
  private final double spread;
  private final int epoch;

  /**
   * How to train.
   *
   * @param alpha the loss is (‖outputs − targets‖² + α‖weights‖²)/(2·rows), in the targets' units
   * @param epochs the most epochs
   * @param patience training ends when so many epochs in a row bring no better validation error
   * @param seed fixes the first weights
   */
  public record Schedule(double alpha, int epochs, int patience, long seed) {}

  private Network(NetworkShape net, double[] parameters, double centre, double spread, int epoch) {
    this.net = net;
    this.parameters = parameters;
    this.centre = centre;
    this.spread = spread;
    this.epoch = epoch;
  }

  /**
   * Trains on standardised signals to predict one column of their targets, and keeps the epoch with
   * the least validation MAE, or the last if there are no such rows.
   */
  public static Network train(
      NetworkShape net, Schedule schedule, LabeledRows train, LabeledRows validation, int output) {
    double[] targets = train.targets().column(output);
    double[] counts = train.weights();
    double[] validationCounts = validation.weights();
    double centre = Vectors.mean(targets);
    double spread = Vectors.deviation(targets);
    double unit = spread > 0 ? spread : 1;
    double[] wanted = Arrays.stream(targets).map(y -> (y - centre) / unit).toArray();
    double[] expected =
        Vectors.products(
            validationCounts,
            Arrays.stream(validation.targets().column(output))
                .map(y -> (y - centre) / unit)
                .toArray());
    // A fixed rate suits only targets of unit spread. Scaling the output by s scales each of the d
    // weight layers by s^(1/d), so this α has the same minimiser as the given one in its own units.
    double alpha = schedule.alpha() * Math.pow(unit, 2.0 / (net.layers() + 1) - 2);
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      NetworkPass learning = new NetworkPass(net, train.rows(), scratch);
      NetworkPass checking =
          expected.length == 0 ? null : new NetworkPass(net, validation.rows(), scratch);
      double[] parameters = net.initialParameters(schedule.seed());
      double[] mean = new double[parameters.length];
      double[] square = new double[parameters.length];
      Network best = new Network(net, parameters.clone(), centre, spread, 0);
      double least = Double.POSITIVE_INFINITY;
      for (int epoch = 1;
          epoch <= schedule.epochs() && epoch - best.epoch <= schedule.patience();
          epoch++) {
        Interruption.checkNow();
        step(parameters, learning.gradient(parameters, wanted, counts, alpha), mean, square, epoch);
        double error =
            checking == null
                ? -epoch
                : Vectors.meanAbsoluteError(
                    Vectors.products(validationCounts, checking.forward(parameters)), expected);
        if (error < least) {
          least = error;
          best = new Network(net, parameters.clone(), centre, spread, epoch);
        }
      }
      return best;
    }
  }

  /** Returns the epoch that was kept, from 1. */
  public int epoch() {
    return epoch;
  }

  /** Predicts each standardised signal's target. */
  public double[] predict(Matrix signals) {
    double[] outputs = on(signals, batch -> batch.forward(parameters));
    return Arrays.stream(outputs).map(output -> centre + spread * output).toArray();
  }

  /** Returns the last hidden layer of each standardised signal. */
  public Matrix embed(Matrix signals) {
    return on(
        signals,
        batch -> {
          batch.forward(parameters);
          return batch.embedding();
        });
  }

  /** Returns a VNN with the same weights on another covariance. An MLP has none, and stays. */
  public Network withCovariance(Spectrum spectrum) {
    if (net.order() == 0) {
      return this;
    }
    NetworkShape moved = NetworkShape.covariance(spectrum, net.layers(), net.width(), net.order());
    return new Network(moved, parameters, centre, spread, epoch);
  }

  private <T> T on(Matrix signals, Function<NetworkPass, T> pass) {
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch scratch = new Scratch()) {
      return pass.apply(new NetworkPass(net, signals, scratch));
    }
  }

  private static void step(
      double[] parameters, double[] gradient, double[] mean, double[] square, int epoch) {
    double rate =
        RATE * Math.sqrt(1 - Math.pow(SQUARE_MOMENTUM, epoch)) / (1 - Math.pow(MOMENTUM, epoch));
    for (int i = 0; i < parameters.length; i++) {
      mean[i] += (1 - MOMENTUM) * (gradient[i] - mean[i]);
      square[i] += (1 - SQUARE_MOMENTUM) * (gradient[i] * gradient[i] - square[i]);
      parameters[i] -= rate * mean[i] / (Math.sqrt(square[i]) + 1e-8);
    }
  }
}
