package org.covscatter.theory;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Hill climbing on the ratio of measured value to bound. Each step changes the case's data, signal
 * or perturbation at random, and is kept if the ratio rises. Steps grow after a success and shrink
 * after a failure.
 */
final class WorstCaseSearch {
  private enum Mutation {
    SIGNAL,
    DATA,
    NOISE,
    STRENGTH,
    SEED
  }

  private final ToDoubleFunction<Trial> ratio;
  private final Random random;
  private final Map<Mutation, Double> stepSizes = new EnumMap<>(Mutation.class);
  private Trial best;
  private double bestRatio;

  /** {@code ratio} gives infinity for a counterexample, which ends the search. */
  WorstCaseSearch(Trial start, ToDoubleFunction<Trial> ratio, Random random) {
    this.ratio = ratio;
    this.random = random;
    best =
        with(
            start,
            new Trial.Overrides(start.rows(), start.overrides.subsample(), start.probes(), null));
    bestRatio = ratio.applyAsDouble(best);
  }

  void run(int steps) {
    narrowToOneSignal();
    List<Mutation> mutations =
        best.overrides.subsample() > 0
            ? List.of(Mutation.SIGNAL, Mutation.SIGNAL, Mutation.SIGNAL, Mutation.SEED)
            : List.of(
                Mutation.SIGNAL,
                Mutation.SIGNAL,
                Mutation.DATA,
                Mutation.DATA,
                Mutation.NOISE,
                Mutation.NOISE,
                Mutation.STRENGTH,
                Mutation.SEED);
    for (int step = 0; step < steps && bestRatio < Double.POSITIVE_INFINITY; step++) {
      Mutation mutation = mutations.get(random.nextInt(mutations.size()));
      double size = stepSizes.getOrDefault(mutation, 0.3);
      Trial next = mutated(mutation, size);
      double nextRatio = ratio.applyAsDouble(next);
      // These factors balance where one step in five succeeds, Rechenberg's rule.
      stepSizes.put(
          mutation, Math.max(1e-6, Math.min(2, size * (nextRatio > bestRatio ? 1.5 : 0.9))));
      if (nextRatio > bestRatio) {
        best = next;
        bestRatio = nextRatio;
      }
    }
  }

  /** A batch's ratio is that of its worst signal, so the others only cost time. */
  private void narrowToOneSignal() {
    while (best.probes().rows() > 1 && bestRatio < Double.POSITIVE_INFINITY) {
      Matrix probes = best.probes();
      Trial first = withProbes(probes.selectRows(IntStream.range(0, probes.rows() / 2).toArray()));
      Trial second =
          withProbes(
              probes.selectRows(IntStream.range(probes.rows() / 2, probes.rows()).toArray()));
      double ofFirst = ratio.applyAsDouble(first);
      double ofSecond = ratio.applyAsDouble(second);
      best = ofFirst >= ofSecond ? first : second;
      bestRatio = Math.max(ofFirst, ofSecond);
    }
  }

  private Trial mutated(Mutation mutation, double size) {
    Trial.Overrides overrides = best.overrides;
    Sample sample = best.sample();
    return switch (mutation) {
      case SIGNAL -> withProbes(withNoise(best.probes(), size));
      case DATA ->
          with(
              best,
              new Trial.Overrides(
                  withNoise(best.rows(), size), 0, overrides.probes(), overrides.noise()));
      case NOISE -> {
        Matrix noise = Matrix.of(new double[][] {best.noise(sample.rows() * sample.columns())});
        yield with(
            best,
            new Trial.Overrides(overrides.rows(), 0, overrides.probes(), withNoise(noise, size)));
      }
      case STRENGTH -> {
        double strength = best.perturbation * Math.pow(10, 3 * size * random.nextGaussian());
        yield new Trial(
            best.plugins,
            best.tree,
            sample,
            Math.max(1e-12, Math.min(10, strength)),
            best.batchSize,
            overrides);
      }
      case SEED -> {
        Sample reseeded =
            new Sample(
                sample.rows(),
                sample.columns(),
                sample.shape(),
                sample.scale(),
                random.nextInt(Integer.MAX_VALUE));
        yield new Trial(
            best.plugins, best.tree, reseeded, best.perturbation, best.batchSize, overrides);
      }
    };
  }

  /** Adds noise, and restores the root mean square so that a long search can't overflow. */
  private Matrix withNoise(Matrix values, double size) {
    double before = Trial.rootMeanSquare(values);
    double[][] mutated =
        Matrices.of(
            values.rows(),
            row ->
                Vectors.plus(
                    values.row(row), size * before, Vectors.normal(values.columns(), random)));
    double factor = before == 0 ? 1 : before / Trial.rootMeanSquare(Matrix.of(mutated));
    return Matrix.of(Matrices.of(mutated.length, row -> Vectors.times(factor, mutated[row])));
  }

  private Trial withProbes(Matrix probes) {
    return with(
        best,
        new Trial.Overrides(
            best.overrides.rows(), best.overrides.subsample(), probes, best.overrides.noise()));
  }

  private static Trial with(Trial trial, Trial.Overrides overrides) {
    return new Trial(
        trial.plugins, trial.tree, trial.sample(), trial.perturbation, trial.batchSize, overrides);
  }
}
