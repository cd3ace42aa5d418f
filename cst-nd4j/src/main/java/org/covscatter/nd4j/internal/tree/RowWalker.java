package org.covscatter.nd4j.internal.tree;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.FilterShape;
import org.covscatter.nd4j.internal.bank.Mixture;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a row or two on the heap. For so few, copying the filters to native memory costs more
 * than applying them. Concurrent calls have their own buffers.
 */
final class RowWalker {
  /** The rows that {@link #addRows} adds at once. With more, JDK 17 no longer vectorises it. */
  private static final int COMBINED = 4;

  private final BankPlan plan;
  private final double[][] dense;
  private final double[][] vectors;
  private final Topology topology;
  private final Nonlinearity nonlinearity;
  private final int size;
  private final int width;
  private final int denseMask;
  private final double[] zeros;
  private final @Nullable Mixture mixture;

  /** The last call's buffers, kept for the next call because they are likely still in cache. */
  private final AtomicReference<Siblings @Nullable []> spare = new AtomicReference<>();

  /** One parent's children, end to end, and for each the product with the dense filters. */
  private final class Siblings {
    final int[] nodes;
    final double[] signals;
    final double[][] products;

    final double[] filtered = new double[size];

    final double[] mixed = new double[size];
    int count;

    Siblings(int layer) {
      nodes = new int[layer == 0 ? 1 : topology.scales() * topology.branches()];
      signals = new double[nodes.length * size];
      products = new double[topology.parentsAt(layer) == 0 ? 0 : nodes.length][width];
    }
  }

  RowWalker(
      BankPlan plan,
      double[][] dense,
      Matrix eigenvectors,
      Topology topology,
      Nonlinearity nonlinearity) {
    this.plan = plan;
    this.dense = dense;

    this.topology = topology;
    this.nonlinearity = nonlinearity;
    size = plan.size();
    width = plan.dense().size() * size;
    denseMask = plan.dense().stream().mapToInt(BankPlan.Product::mask).reduce(0, (a, b) -> a | b);
    zeros = new double[size];
    vectors = new double[eigenvectors.rows()][];
    for (BankPlan.Projection projection : plan.projections()) {
      for (int i = projection.from(); i < projection.to(); i++) {
        vectors[i] = eigenvectors.row(i);
      }
    }
    mixture = plan.mixture().orElse(null);
    for (int i = 0; mixture != null && i < mixture.remainder().rank(); i++) {
      vectors[mixture.remainder().from() + i] = eigenvectors.row(mixture.remainder().from() + i);
    }
  }

  void evaluate(Backend.Batch batch) {
    Backend.Sink sink = batch.sink(0);
    Siblings[] layers = spare.getAndSet(null);
    if (layers == null) {
      layers =
          IntStream.range(0, topology.layers()).mapToObj(Siblings::new).toArray(Siblings[]::new);
      layers[0].count = 1;
    }
    for (int row = 0; row < batch.rows(); row++) {
      batch.read(row, layers[0].signals, 0);
      topology.emitZeros(sink, row, zeros);
      visit(layers, 0, sink, row);
    }
    spare.lazySet(layers);
  }

  private void visit(Siblings[] layers, int layer, Backend.Sink sink, int row) {
    Siblings siblings = layers[layer];
    if (denseMask != 0 && siblings.products.length > 0) {
      applyDense(siblings);
    }
    for (int slot = 0; slot < siblings.count; slot++) {
      sink.accept(siblings.nodes[slot], 1, row, siblings.signals, slot * size);
      if (topology.mask(siblings.nodes[slot]) != 0) {
        makeChildren(siblings, slot, layers[layer + 1]);
        visit(layers, layer + 1, sink, row);
      }
    }
  }

  /**
   * Multiplies each sibling by the dense filters. A few matrix rows at a time go to all siblings,
   * so that each row is fetched from memory only once.
   */
  private void applyDense(Siblings siblings) {
    for (int slot = 0; slot < siblings.count; slot++) {
      Arrays.fill(siblings.products[slot], 0);
    }
    for (int first = 0; first < size; first += COMBINED) {
      for (int slot = 0; slot < siblings.count; slot++) {
        int mask = topology.mask(siblings.nodes[slot]) & denseMask;
        double[] product = siblings.products[slot];
        if (mask == denseMask) {
          addRows(siblings.signals, slot * size + first, dense, first, size, product, 0, width);
          continue;
        }
        for (int filter = 0; mask != 0 && filter < plan.dense().size(); filter++) {
          if ((mask & plan.dense().get(filter).mask()) != 0) {
            addRows(
                siblings.signals,
                slot * size + first,
                dense,
                first,
                size,
                product,
                filter * size,
                (filter + 1) * size);
          }
        }
      }
    }
  }

  private void makeChildren(Siblings parents, int slot, Siblings children) {
    int parent = parents.nodes[slot];
    children.count = 0;
    append(parent, plan.scalars(), parents.signals, slot * size, children);
    Mixture wanted =
        mixture != null && (topology.mask(parent) & mixture.product().mask()) != 0 ? mixture : null;
    double[] filtered = children.filtered;
    if (wanted != null) {
      applyBand(wanted.remainder(), parents.signals, slot * size, children.mixed);
    }
    for (int filter = 0; filter < plan.dense().size(); filter++) {
      BankPlan.Product product = plan.dense().get(filter);
      append(parent, product.uses(), parents.products[slot], filter * size, children);
      if (wanted != null) {
        addScaled(children.mixed, wanted.weightOf(product), parents.products[slot], filter * size);
      }
    }
    for (BankPlan.Projection projection : plan.projections()) {
      for (BankPlan.Band band : projection.bands()) {
        if ((topology.mask(parent) & band.product().mask()) != 0) {
          applyBand(band.shape(), parents.signals, slot * size, filtered);
          append(parent, band.product().uses(), filtered, 0, children);
          if (wanted != null) {
            addScaled(children.mixed, wanted.weightOf(band.product()), filtered, 0);
          }
        }
      }
    }
    if (wanted != null) {
      append(parent, wanted.product().uses(), children.mixed, 0, children);
    }
    if (topology.branches() == 1) {
      nonlinearity.apply(children.signals, 0, children.count * size); // One call for all is faster.
    }
  }

  private void applyBand(FilterShape shape, double[] signals, int from, double[] filtered) {
    if (shape.rank() == 1) { // The usual case: one direction holds most of the variance.
      double[] vector = vectors[shape.from()];
      double coordinate = shape.weights()[0] * Vectors.dot(vector, 0, signals, from, size);
      double constant = shape.constant();
      for (int i = 0; i < size; i++) {
        filtered[i] = constant * signals[from + i] + coordinate * vector[i];
      }
      return;
    }
    double[] coordinates = shape.weights().clone();
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] *= Vectors.dot(vectors[shape.from() + i], 0, signals, from, size);
    }
    System.arraycopy(signals, from, filtered, 0, size);
    Vectors.scale(filtered, 0, size, shape.constant());
    for (int i = 0; i < coordinates.length; i += COMBINED) {
      addRows(coordinates, i, vectors, shape.from() + i, shape.to(), filtered, 0, size);
    }
  }

  private static void addScaled(double[] sum, double factor, double[] terms, int from) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * terms[from + i];
    }
  }

  private void append(
      int parent, List<BankPlan.Use> uses, double[] filtered, int from, Siblings children) {
    for (int i = 0; i < uses.size(); i++) {
      BankPlan.Use use = uses.get(i);
      for (int branch = 0; branch < topology.branches(); branch++) {
        int child = topology.child(parent, use.scale(), branch);
        if (child != 0) {
          int at = children.count * size;
          System.arraycopy(filtered, from, children.signals, at, size);
          Vectors.scale(children.signals, at, at + size, use.factor());
          if (topology.branches() > 1) {
            nonlinearity.apply(branch, children.signals, at, at + size);
          }
          children.nodes[children.count++] = child;
        }
      }
    }
  }

  /**
   * Adds weights[at + k]·rows[first + k] to a range of {@code sum}, for the {@link #COMBINED} rows
   * from {@code first} on, or as many of them as come before {@code end}.
   */
  private static void addRows(
      double[] weights,
      int at,
      double[][] rows,
      int first,
      int end,
      double[] sum,
      int from,
      int to) {
    double a = weights[at];
    double b = first + 1 < end ? weights[at + 1] : 0;
    double c = first + 2 < end ? weights[at + 2] : 0;
    double d = first + 3 < end ? weights[at + 3] : 0;
    double[] p = rows[first];
    double[] q = rows[Math.min(first + 1, end - 1)];
    double[] r = rows[Math.min(first + 2, end - 1)];
    double[] s = rows[Math.min(first + 3, end - 1)];
    for (int i = from; i < to; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
