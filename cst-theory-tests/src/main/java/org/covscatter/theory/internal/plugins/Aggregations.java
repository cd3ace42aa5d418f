package org.covscatter.theory.internal.plugins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.numerics.Spectra;

/** Binds an aggregation to columns and filters, as a fit does, and applies it. */
public final class Aggregations {
  private static final Map<List<Long>, Backend.Filters> FILTERS = new ConcurrentHashMap<>();

  private Aggregations() {}

  /** Returns the number of an aggregation's outputs for unnamed columns. */
  public static int outputs(Aggregation aggregation, int size) {
    return aggregation.outputs(defaultNames(size)).size();
  }

  /** Returns the aggregation for so many unnamed columns, or itself if it refuses them. */
  public static Aggregation bound(Aggregation aggregation, int size) {
    return bindsTo(aggregation, size)
        ? withFilters(aggregation.bind(defaultNames(size)), size, 0)
        : aggregation;
  }

  /** Returns the aggregation as a fitted transform has it. */
  public static Aggregation bound(Aggregation aggregation, FittedCst fitted) {
    return bound(aggregation, fitted, fitted.eigenvalues());
  }

  /** Returns the aggregation as a fitted transform would have it with other eigenvalues. */
  public static Aggregation bound(Aggregation aggregation, FittedCst fitted, double[] eigenvalues) {
    return aggregation
        .bind(fitted.columnNames())
        .bindFilters(new Backend.Filters(fitted.spectrum(), fitted.responses()), eigenvalues);
  }

  /** Tells whether the aggregation takes so many unnamed columns. */
  public static boolean bindsTo(Aggregation aggregation, int size) {
    try {
      aggregation.bind(defaultNames(size));
      return true;
    } catch (InvalidInputException needsOtherNames) {
      return false;
    }
  }

  /** Tells whether an aggregation uses a model's filters. */
  public static boolean followsFilters(Aggregation aggregation) {
    Aggregation named = bindsTo(aggregation, 3) ? aggregation.bind(defaultNames(3)) : aggregation;
    return !withFilters(named, 3, 0).equals(named);
  }

  /**
   * Binds an aggregation to made-up filters on so many columns: four, with few eigenvectors, so
   * that they cost little. The eigenvalues are those of {@code inverted}.
   */
  public static Aggregation withFilters(Aggregation named, int size, long seed) {
    Backend.Filters filters =
        FILTERS.computeIfAbsent(
            List.of((long) size, seed % 2), key -> drawFilters(size, new Random(seed % 2)));
    double[] variances = filters.spectrum().variances();
    return named.bindFilters(filters, Vectors.of(size, i -> 1 - variances[i] / variances[0]));
  }

  private static Backend.Filters drawFilters(int size, Random random) {
    List<double[]> vectors = new ArrayList<>();
    while (vectors.size() < Math.min(size, 3)) {
      vectors.add(Spectra.orthogonalTo(vectors, random, size));
    }
    int rank = vectors.size();
    return Spectra.randomFilters(
        Spectrum.of(
            Matrix.of(vectors.toArray(double[][]::new)), Vectors.of(rank, i -> rank - i), 0.5),
        4,
        random);
  }

  /** Returns the names that columns without any get. */
  public static List<String> defaultNames(int size) {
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

  /**
   * Returns the nodes' features from one call of {@link Aggregation#batched}, if it is declared. As
   * in a transform, the arrays are longer than the batch, and hold earlier values.
   */
  public static Optional<double[]> applyBatched(Aggregation bound, double[][] nodes) {
    int length = nodes[0].length;
    int cells = nodes.length * outputs(bound, length);
    double[] signals = Arrays.copyOf(FlatArrays.flatten(nodes), (nodes.length + 1) * length);
    double[] features = Vectors.of(cells + 1, index -> 1);
    return bound
        .batched()
        .map(
            batch -> {
              batch.apply(signals, nodes.length, length, features);
              return Arrays.copyOf(features, cells);
            });
  }
}
