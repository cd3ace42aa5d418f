package org.covscatter.theory.internal.measure;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.TreePath;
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
import org.covscatter.theory.Trial;

/** Puts a made-up question to a plugin of any kind, and gives its answer as numbers. */
public final class Questions {
  private Questions() {}

  /**
   * Starts the question that a seed stands for. A family designs its bank now, and an aggregation
   * names its outputs, as in a fit; the rest waits for the supplier, as in a later transform.
   *
   * @param scales J, which only a family needs
   */
  public static Supplier<double[]> ask(
      Plugin plugin, Class<? extends Plugin> kind, int scales, long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(2, 24);
    if (kind == WaveletFamily.class) {
      return askFamily((WaveletFamily) plugin, scales, size, random);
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
      return () -> {
        double[] values = signal.clone();
        ((Nonlinearity) plugin).apply(values, 0, size);
        return values;
      };
    }
    Aggregation aggregation = bound((Aggregation) plugin, size);
    int outputs = outputs(aggregation, size);
    return () -> {
      double[] features = new double[outputs];
      aggregation.apply(signal.clone(), 0, size, features, 0);
      return features;
    };
  }

  private static Supplier<double[]> askFamily(
      WaveletFamily family, int scales, int size, Random random) {
    double gamma = family.gamma(scales);
    FilterBank bank = family.design(scales, Vectors.times(gamma, Probes.shares(size, random)));
    double[] points = Vectors.times(gamma, Probes.shares(12, random));
    return () -> Probes.responses(bank, scales, points);
  }

  /** Returns the number of an aggregation's outputs for unnamed columns. */
  public static int outputs(Aggregation aggregation, int size) {
    return aggregation.outputs(unnamed(size)).size();
  }

  /** Returns the aggregation for so many unnamed columns, or itself if it refuses them. */
  public static Aggregation bound(Aggregation aggregation, int size) {
    return bindsTo(aggregation, size) ? aggregation.bind(unnamed(size)) : aggregation;
  }

  /** Tells whether the aggregation takes so many unnamed columns. */
  public static boolean bindsTo(Aggregation aggregation, int size) {
    try {
      aggregation.bind(unnamed(size));
      return true;
    } catch (InvalidInputException needsOtherNames) {
      return false;
    }
  }

  /** Returns B_U for a case's own columns. */
  public static OptionalDouble lipschitz(Trial trial) {
    List<String> names = trial.rows().columnNames();
    return trial.aggregation().bind(names).lipschitz(names.size());
  }

  /** Returns the names that columns without any get. */
  public static List<String> unnamed(int size) {
    return IntStream.range(0, size).mapToObj(i -> "c" + i).toList();
  }

  /** Returns U(x). */
  public static double[] aggregate(Aggregation unbound, double[] signal) {
    Aggregation aggregation = bound(unbound, signal.length);
    double[] features = new double[outputs(aggregation, signal.length)];
    aggregation.apply(signal.clone(), 0, signal.length, features, 0);
    return features;
  }

  /** Returns a tree's nodes by their definition, with no backend, in the order of the paths. */
  public static List<double[]> nodes(
      FittedCst filters, Nonlinearity rho, List<TreePath> paths, double[] signal) {
    Map<TreePath, double[]> nodes = new LinkedHashMap<>(Map.of(TreePath.ROOT, signal));
    for (TreePath path : paths.subList(1, paths.size())) {
      double[] node =
          filters.filter(
              path.scales().get(path.layer() - 1), requireNonNull(nodes.get(path.parent())));
      rho.apply(node, 0, node.length);
      nodes.put(path, node);
    }
    return List.copyOf(nodes.values());
  }

  /** Returns up to so many branches of a layer of some tree. */
  public static List<PruningPolicy.Branch> layer(int count, Random random) {
    return Probes.branches(count, random.nextInt(2, 33), random.nextInt(1, 9), random);
  }
}
