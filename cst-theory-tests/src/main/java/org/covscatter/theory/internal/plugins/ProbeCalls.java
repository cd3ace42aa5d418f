package org.covscatter.theory.internal.plugins;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.numerics.FlatArrays;

/** Calls any plugin of a transform on made-up input, and gives its outputs as numbers. */
public final class ProbeCalls {

  private ProbeCalls() {}

  /**
   * Starts a call on the input that a seed gives. A family designs its bank now, and an aggregation
   * names its outputs, as in a fit; the rest waits for the supplier, as in a later transform.
   *
   * @param scales J, which only a family needs
   */
  public static Supplier<double[]> start(
      Plugin plugin, Class<? extends Plugin> kind, int scales, long seed) {
    Random random = new Random(seed);
    int size = columns(random);
    if (kind == WaveletFamily.class) {
      return startFamily((WaveletFamily) plugin, scales, size, random);
    } else if (kind == CovarianceOperator.class) {
      double[] shares = Probes.shares(size, random);
      double gamma = 1 + random.nextInt(10);
      double[] eigenvalues =
          ((CovarianceOperator) plugin).eigenvalues(shares.clone(), gamma).clone();
      return () -> eigenvalues;
    } else if (kind == CovarianceEstimator.class) {
      Probes.Covariance sample = Probes.covariance(size, random);
      return () ->
          Probes.fingerprint(((CovarianceEstimator) plugin).estimate(sample.spectrum(), sample));
    } else if (kind == PruningPolicy.class) {
      List<PruningPolicy.Branch> layer = layer(size, random);
      return () -> {
        Set<PruningPolicy.Branch> kept = new HashSet<>(((PruningPolicy) plugin).select(layer));
        return layer.stream().mapToDouble(branch -> kept.contains(branch) ? 1 : 0).toArray();
      };
    }
    double[] signal = Vectors.normal(size, random);
    if (kind == Nonlinearity.class) {
      return () -> FlatArrays.flatten(Probes.images((Nonlinearity) plugin, signal));
    }
    Aggregation aggregation = Aggregations.bound((Aggregation) plugin, size);
    int outputs = Aggregations.outputs(aggregation, size);
    return () -> {
      double[] features = new double[outputs];
      aggregation.apply(signal.clone(), 0, size, features, 0);
      return Aggregations.applyBatched(aggregation, new double[][] {signal})
          .map(together -> FlatArrays.flatten(new double[][] {features, together}))
          .orElse(features);
    };
  }

  /** Returns the seed of another input with as many columns. */
  public static long withSameColumns(long seed) {
    int columns = columns(new Random(seed));
    return new Random(seed)
        .longs()
        .filter(other -> columns(new Random(other)) == columns)
        .findFirst()
        .orElseThrow();
  }

  private static int columns(Random random) {
    return random.nextInt(2, 24);
  }

  private static Supplier<double[]> startFamily(
      WaveletFamily family, int scales, int size, Random random) {
    double gamma = family.gamma(scales);
    double[] shares = Probes.shares(size, random);
    // The largest share is always 1, so only an inverted spectrum has a top that varies.
    boolean inverted = random.nextBoolean();
    FilterBank bank =
        family.design(
            scales, Vectors.of(size, i -> gamma * (inverted ? 1 - shares[i] : shares[i])));
    double[] points = Vectors.times(gamma, Probes.shares(12, random));
    List<PruningPolicy.Branch> nodes = Probes.branches(12, scales, 2, random);
    return () ->
        FlatArrays.flatten(
            new double[][] {
              Probes.responses(bank, scales, points),
              nodes.stream().mapToDouble(node -> bank.admits(node.path()) ? 0 : 1).toArray()
            });
  }

  /** Returns up to so many branches of a layer of some tree. */
  public static List<PruningPolicy.Branch> layer(int count, Random random) {
    return Probes.branches(count, random.nextInt(2, 33), random.nextInt(1, 9), random);
  }
}
