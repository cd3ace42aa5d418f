package org.covscatter.theory.internal.measure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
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
  private static final Map<List<Long>, Backend.Filters> FILTERS = new ConcurrentHashMap<>();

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
    int size = columns(random);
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

  /** Returns the seed of another question on as many columns. */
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

  private static Supplier<double[]> askFamily(
      WaveletFamily family, int scales, int size, Random random) {
    double gamma = family.gamma(scales);
    FilterBank bank = family.design(scales, Vectors.times(gamma, Probes.shares(size, random)));
    double[] points = Vectors.times(gamma, Probes.shares(12, random));
    List<PruningPolicy.Branch> nodes = Probes.branches(12, scales, 2, random);
    return () ->
        Equalities.cells(
            new double[][] {
              Probes.responses(bank, scales, points),
              nodes.stream().mapToDouble(node -> bank.admits(node.path()) ? 0 : 1).toArray()
            });
  }

  /** Returns the number of an aggregation's outputs for unnamed columns. */
  public static int outputs(Aggregation aggregation, int size) {
    return aggregation.outputs(unnamed(size)).size();
  }

  /** Returns the aggregation for so many unnamed columns, or itself if it refuses them. */
  public static Aggregation bound(Aggregation aggregation, int size) {
    return bindsTo(aggregation, size)
        ? aggregation.bind(unnamed(size)).bindFilters(filters(size, 0))
        : aggregation;
  }

  /**
   * Returns made-up filters on so many columns: four, with few eigenvectors, so that they cost
   * little.
   */
  public static Backend.Filters filters(int size, long seed) {
    return FILTERS.computeIfAbsent(
        List.of((long) size, seed % 2), key -> drawFilters(size, new Random(seed % 2)));
  }

  private static Backend.Filters drawFilters(int size, Random random) {
    List<double[]> vectors = new ArrayList<>();
    while (vectors.size() < Math.min(size, 3)) {
      vectors.add(Spectra.orthogonalTo(vectors, random, size));
    }
    int rank = vectors.size();
    return Spectra.anyFilters(
        Spectrum.of(
            Matrix.of(vectors.toArray(double[][]::new)), Vectors.of(rank, i -> rank - i), 0.5),
        4,
        random);
  }

  /** Tells whether an aggregation uses a model's filters. */
  public static boolean followsFilters(Aggregation aggregation) {
    Aggregation named = bindsTo(aggregation, 3) ? aggregation.bind(unnamed(3)) : aggregation;
    return !named.bindFilters(filters(3, 0)).equals(named);
  }

  /** Returns the aggregation as a fitted transform has it. */
  public static Aggregation bound(Aggregation aggregation, FittedCst fitted) {
    return aggregation
        .bind(fitted.columnNames())
        .bindFilters(new Backend.Filters(fitted.spectrum(), fitted.responses()));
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

  /**
   * Returns what U multiplies an error by: B_U. One that uses the filters has their error too,
   * however small its own constant is.
   */
  public static OptionalDouble lipschitz(Trial trial, FittedCst fitted) {
    double least =
        followsFilters(trial.aggregation()) ? Math.max(1, fitted.frameBounds().upper()) : 0;
    return bound(trial.aggregation(), fitted).lipschitz(fitted.columnNames().size()).stream()
        .map(own -> Math.max(own, least))
        .findFirst();
  }

  /** Returns the names that columns without any get. */
  public static List<String> unnamed(int size) {
    return IntStream.range(0, size).mapToObj(i -> "c" + i).toList();
  }

  /** Returns U(x). */
  public static double[] aggregate(Aggregation unbound, double[] signal) {
    return apply(bound(unbound, signal.length), signal);
  }

  /** Returns U(x), for an aggregation that is bound already. */
  public static double[] apply(Aggregation aggregation, double[] signal) {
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
