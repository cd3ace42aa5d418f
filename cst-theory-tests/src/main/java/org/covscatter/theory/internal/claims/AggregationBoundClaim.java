package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Sample;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Premises;

/** The premise on U: ‖U(x) − U(y)‖ ≤ B_U·‖x − y‖, tried where U is steepest around x. */
public final class AggregationBoundClaim extends BuiltInClaim {
  private static final int POWER_STEPS = 30;
  private static final int HALVINGS = 10;
  private static final double STEP = 1e-4;
  private static final int MOST_COLUMNS = 200;

  /** Creates the claim. */
  public AggregationBoundClaim() {
    super(
        "aggregation-bound",
        Scope.MATRICES,
        "An aggregation is no steeper than its declared Lipschitz constant",
        "|U(x) - U(y)| <= B_U |x - y|");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.boundedAggregation(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {

    int width = Math.min(Trials.columns(trial), MOST_COLUMNS);
    Sample sample = trial.sample();
    Matrix rows =
        width <= sample.columns()
            ? trial.rows()
            : new Sample(2, width, Sample.Shape.CORRELATED, sample.scale(), sample.seed()).matrix();
    int size = rows.columns();
    Aggregation aggregation = Aggregations.bound(trial.aggregation(), size);
    OptionalDouble constant = aggregation.lipschitz(size);
    if (constant.isEmpty()) {
      return List.of();
    }
    int outputs = Aggregations.outputs(aggregation, size);
    UnaryOperator<double[]> function =
        signal -> {
          double[] features = new double[outputs];
          aggregation.apply(signal, 0, size, features, 0);
          return features;
        };
    double[] x = rows.row(0);
    double step = STEP * Vectors.norm(x);
    List<Measurement> measurements = new ArrayList<>();
    List<double[]> narrowed = narrowed(function, x, rows.row(1));
    measurements.add(
        measure(
            trial,
            aggregation,
            function,
            constant.getAsDouble(),
            narrowed.get(0),
            narrowed.get(1)));
    for (double[] y :
        List.of(
            rows.row(1),
            trial.perturb(rows.selectRows(0, 1)).row(0),
            new double[size],
            Vectors.plus(x, step, steepest(function, x, step, trial.random())))) {
      measurements.add(measure(trial, aggregation, function, constant.getAsDouble(), x, y));
    }
    return measurements;
  }

  private static Measurement measure(
      Trial trial,
      Aggregation aggregation,
      UnaryOperator<double[]> function,
      double constant,
      double[] x,
      double[] y) {
    return new Measurement(
        "the change of " + aggregation.name(),
        Vectors.distance(function.apply(x), function.apply(y)),
        constant * Vectors.distance(x, y),
        constant * Rounding.node(trial.rounding(), 1, 0, Vectors.norm(x) + Vectors.norm(y)));
  }

  /** Bisects the line between two signals toward the half where U changes more, to find a jump. */
  private static List<double[]> narrowed(UnaryOperator<double[]> function, double[] x, double[] y) {
    double[][] ends = {x, y};
    for (int halving = 0; halving < HALVINGS; halving++) {
      double[] middle = Vectors.times(0.5, Vectors.plus(ends[0], 1, ends[1]));
      double[] there = function.apply(middle);
      boolean first =
          Vectors.distance(function.apply(ends[0]), there)
              > Vectors.distance(function.apply(ends[1]), there);
      ends[first ? 1 : 0] = middle;
    }
    return List.of(ends);
  }

  /** The leading singular vector of the Jacobian, from differences, by power iteration. */
  private static double[] steepest(
      UnaryOperator<double[]> function, double[] x, double step, Random random) {
    double[] here = function.apply(x);
    double[][] slopes =
        Matrices.of(
            x.length,
            i ->
                Vectors.plus(
                    function.apply(Vectors.plus(x, step, Vectors.basis(x.length, i))), -1, here));
    double[][] jacobian = Matrices.transpose(slopes);
    double[] direction = Vectors.unit(Vectors.normal(x.length, random));
    for (int i = 0; i < POWER_STEPS; i++) {
      double[] next = Matrices.apply(slopes, Matrices.apply(jacobian, direction));
      direction = Vectors.norm(next) > 0 ? Vectors.unit(next) : direction;
    }
    return direction;
  }
}
