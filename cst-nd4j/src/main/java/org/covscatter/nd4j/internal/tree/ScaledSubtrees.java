package org.covscatter.nd4j.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Precision;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Evaluates a tree in which some filters are positive multiples of others. If ρ(c·x) = c·ρ(x), the
 * whole subtree under such a filter is a multiple of the other's subtree, so it is copied and not
 * computed.
 */
final class ScaledSubtrees implements Backend.TreeEvaluator {
  /**
   * Past this ratio, the computed node could leave the range of 32 bits while its multiple does
   * not.
   */
  private static final double LARGEST_FACTOR = 1e12;

  /** A node of the whole tree that is so many times a computed one. */
  private record Multiple(int node, double factor) {}

  private final Backend.TreeEvaluator computed;
  private final Multiple[][] multiples;
  private final int size;

  private ScaledSubtrees(Backend.TreeEvaluator computed, Multiple[][] multiples, int size) {
    this.computed = computed;
    this.multiples = multiples;
    this.size = size;
  }

  /** Returns the evaluator, unless no parent would be saved. */
  static Optional<Backend.TreeEvaluator> of(
      SpectralBank filters, BankPlan plan, List<TreePath> paths, Nonlinearity nonlinearity) {
    Map<Integer, BankPlan.Use> originals = new HashMap<>();
    Stream.concat(
            plan.dense().stream(),
            plan.projections().stream()
                .flatMap(projection -> projection.bands().stream())
                .map(BankPlan.Band::product))
        .forEach(
            product ->
                product.uses().stream()
                    .skip(1)
                    .filter(use -> use.factor() > 0)
                    .forEach(
                        use ->
                            originals.put(
                                use.scale(),
                                new BankPlan.Use(product.uses().get(0).scale(), use.factor()))));
    if (originals.isEmpty()
        || paths.get(paths.size() - 1).layer() < 2
        || !isHomogeneous(nonlinearity)) {
      return Optional.empty();
    }
    SortedMap<TreePath, List<Multiple>> copies = new TreeMap<>();
    for (int node = 0; node < paths.size(); node++) {
      TreePath original = TreePath.ROOT;
      double factor = 1;
      for (int scale : paths.get(node).scales()) {
        BankPlan.Use use = originals.getOrDefault(scale, new BankPlan.Use(scale, 1));
        original = original.child(use.scale());
        factor *= use.factor();
      }
      if (factor > LARGEST_FACTOR || factor < 1 / LARGEST_FACTOR) {
        return Optional.empty();
      }
      copies.computeIfAbsent(original, path -> new ArrayList<>()).add(new Multiple(node, factor));
    }
    List<TreePath> fewer = List.copyOf(copies.keySet());
    return Optional.of(
        new ScaledSubtrees(
            new CompiledTree(
                filters, filters.plan(Topology.usedScales(fewer)), fewer, nonlinearity),
            copies.values().stream()
                .map(list -> list.toArray(Multiple[]::new))
                .toArray(Multiple[][]::new),
            plan.size()));
  }

  /**
   * A continuous ρ that keeps magnitudes is x or −x on each side of 0. That is tried before it is
   * trusted.
   */
  private static boolean isHomogeneous(Nonlinearity nonlinearity) {
    if (nonlinearity.branches() > 1
        || !nonlinearity.keepsMagnitude()
        || !nonlinearity.isNonExpansive()) {
      return false;
    }
    double[] values = Probes.signal(256, new Random(0));
    double[] images = values.clone();
    double[] ends = {-1, 1};
    nonlinearity.apply(images, 0, images.length);
    nonlinearity.apply(ends, 0, 2);
    return IntStream.range(0, values.length)
        .allMatch(i -> images[i] == Math.abs(values[i]) * ends[values[i] < 0 ? 0 : 1]);
  }

  @Override
  public void evaluate(Backend.Batch batch, int threads, Precision precision) {
    computed.evaluate(
        new Backend.Batch() {
          @Override
          public int rows() {
            return batch.rows();
          }

          @Override
          public void read(int row, double[] signal, int at) {
            batch.read(row, signal, at);
          }

          @Override
          public Backend.Sink sink(int firstRow) {
            return copyingTo(batch.sink(firstRow));
          }
        },
        threads,
        precision);
  }

  private Backend.Sink copyingTo(Backend.Sink sink) {
    double[] scaled = new double[size];
    return (firstNode, count, row, signals, from) -> {
      for (int i = 0; i < count; i++) {
        for (Multiple multiple : multiples[firstNode + i]) {
          if (multiple.factor() == 1) {
            sink.accept(multiple.node(), 1, row, signals, from + i * size);
          } else {
            System.arraycopy(signals, from + i * size, scaled, 0, size);
            Vectors.scale(scaled, 0, size, multiple.factor());
            sink.accept(multiple.node(), 1, row, scaled, 0);
          }
        }
      }
    };
  }
}
