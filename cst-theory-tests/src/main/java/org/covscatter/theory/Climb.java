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
 * Moves a case toward a bound's supremum. Each step changes its data, its signal or its
 * perturbation at random, and is kept if the ratio rises. Steps grow after a success and shrink
 * after a failure.
 */
final class Climb {
  private enum Move {
    SIGNAL,
    DATA,
    NOISE,
    STRENGTH,
    SEED
  }

  private final ToDoubleFunction<Trial> ratio;
  private final Random random;
  private final Map<Move, Double> sizes = new EnumMap<>(Move.class);
  private Trial best;
  private double highest;

  /** {@code ratio} gives infinity for a counterexample, which ends the climb. */
  Climb(Trial start, ToDoubleFunction<Trial> ratio, Random random) {
    this.ratio = ratio;
    this.random = random;
    best =
        with(start, new Trial.Given(start.rows(), start.given.subsample(), start.probes(), null));
    highest = ratio.applyAsDouble(best);
  }

  void take(int steps) {
    narrowToOneSignal();
    List<Move> moves =
        best.given.subsample() > 0
            ? List.of(Move.SIGNAL, Move.SIGNAL, Move.SIGNAL, Move.SEED)
            : List.of(
                Move.SIGNAL,
                Move.SIGNAL,
                Move.DATA,
                Move.DATA,
                Move.NOISE,
                Move.NOISE,
                Move.STRENGTH,
                Move.SEED);
    for (int step = 0; step < steps && highest < Double.POSITIVE_INFINITY; step++) {
      Move move = moves.get(random.nextInt(moves.size()));
      double size = sizes.getOrDefault(move, 0.3);
      Trial next = moved(move, size);
      double found = ratio.applyAsDouble(next);
      // These factors balance where one step in five succeeds, Rechenberg's rule.
      sizes.put(move, Math.max(1e-6, Math.min(2, size * (found > highest ? 1.5 : 0.9))));
      if (found > highest) {
        best = next;
        highest = found;
      }
    }
  }

  /** A batch's ratio is that of its worst signal, so the others only cost time. */
  private void narrowToOneSignal() {
    while (best.probes().rows() > 1 && highest < Double.POSITIVE_INFINITY) {
      Matrix probes = best.probes();
      Trial first = withProbes(probes.selectRows(IntStream.range(0, probes.rows() / 2).toArray()));
      Trial second =
          withProbes(
              probes.selectRows(IntStream.range(probes.rows() / 2, probes.rows()).toArray()));
      double ofFirst = ratio.applyAsDouble(first);
      double ofSecond = ratio.applyAsDouble(second);
      best = ofFirst >= ofSecond ? first : second;
      highest = Math.max(ofFirst, ofSecond);
    }
  }

  private Trial moved(Move move, double size) {
    Trial.Given given = best.given;
    Sample sample = best.sample();
    return switch (move) {
      case SIGNAL -> withProbes(shaken(best.probes(), size));
      case DATA ->
          with(best, new Trial.Given(shaken(best.rows(), size), 0, given.probes(), given.noise()));
      case NOISE -> {
        Matrix noise = Matrix.of(new double[][] {best.noise(sample.rows() * sample.columns())});
        yield with(best, new Trial.Given(given.rows(), 0, given.probes(), shaken(noise, size)));
      }
      case STRENGTH -> {
        double strength = best.perturbation * Math.pow(10, 3 * size * random.nextGaussian());
        yield new Trial(
            best.choice,
            best.extent,
            sample,
            Math.max(1e-12, Math.min(10, strength)),
            best.batch,
            given);
      }
      case SEED -> {
        Sample other =
            new Sample(
                sample.rows(),
                sample.columns(),
                sample.shape(),
                sample.scale(),
                random.nextInt(Integer.MAX_VALUE));
        yield new Trial(best.choice, best.extent, other, best.perturbation, best.batch, given);
      }
    };
  }

  /** Adds noise, and restores the root mean square so that a long climb can't overflow. */
  private Matrix shaken(Matrix values, double size) {
    double before = Trial.rootMeanSquare(values);
    double[][] moved =
        Matrices.of(
            values.rows(),
            row ->
                Vectors.plus(
                    values.row(row), size * before, Vectors.normal(values.columns(), random)));
    double factor = before == 0 ? 1 : before / Trial.rootMeanSquare(Matrix.of(moved));
    return Matrix.of(Matrices.of(moved.length, row -> Vectors.times(factor, moved[row])));
  }

  private Trial withProbes(Matrix probes) {
    return with(
        best,
        new Trial.Given(best.given.rows(), best.given.subsample(), probes, best.given.noise()));
  }

  private static Trial with(Trial trial, Trial.Given given) {
    return new Trial(
        trial.choice, trial.extent, trial.sample(), trial.perturbation, trial.batch, given);
  }
}
