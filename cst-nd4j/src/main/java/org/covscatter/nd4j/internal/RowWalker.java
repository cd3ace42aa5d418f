package org.covscatter.nd4j.internal;

import java.util.Arrays;
import java.util.List;
import org.covscatter.Matrix;
import org.covscatter.internal.Sums;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Evaluates a row or two on the heap. For so few, copying the filters to native memory costs more
 * than applying them. Immutable: each call has its own buffers.
 */
final class RowWalker {
  private final BankPlan plan;
  private final double[][] dense;
  private final double[][] vectors;
  private final Topology topology;
  private final Nonlinearity nonlinearity;
  private final int size;
  private final int denseMask;
  private final double[] zeros;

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
    denseMask = plan.dense().stream().mapToInt(BankPlan.Product::mask).reduce(0, (a, b) -> a | b);
    zeros = new double[size];
    vectors = new double[eigenvectors.rows()][];
    for (BankPlan.Projection projection : plan.projections()) {
      for (int i = projection.from(); i < projection.to(); i++) {
        vectors[i] = eigenvectors.row(i);
      }
    }
  }

  void evaluate(Backend.Batch batch) {
    Backend.Sink sink = batch.sink(0);
    double[][] signals = new double[topology.layers()][size];
    double[][] products = new double[topology.layers() - 1][plan.dense().size() * size];
    for (int row = 0; row < batch.rows(); row++) {
      batch.read(row, signals[0], 0);
      topology.emitZeros(sink, row, zeros);
      new Walk(sink, row, signals, products).visit(0, 0);
    }
  }

  /** One row's walk, with a signal and a product for each layer. */
  private final class Walk {
    private final Backend.Sink sink;
    private final int row;
    private final double[][] signals;
    private final double[][] products;

    Walk(Backend.Sink sink, int row, double[][] signals, double[][] products) {
      this.sink = sink;
      this.row = row;
      this.signals = signals;
      this.products = products;
    }

    void visit(int node, int layer) {
      double[] signal = signals[layer];
      sink.accept(node, row, signal, 0);
      int mask = topology.mask(node);
      if (mask == 0) {
        return;
      }
      emit(node, layer, plan.scalars(), signal, 0);
      if ((mask & denseMask) != 0) {
        applyDense(node, layer);
      }
      for (BankPlan.Projection projection : plan.projections()) {
        for (BankPlan.Band band : projection.bands()) {
          if ((mask & band.product().mask()) != 0) {
            emit(node, layer, band.product().uses(), applyLowRank(band.shape(), signal), 0);
          }
        }
      }
    }

    private void applyDense(int node, int layer) {
      double[] product = products[layer];
      Arrays.fill(product, 0);
      int mask = topology.mask(node);
      boolean whole = (mask & denseMask) == denseMask;
      if (whole) {
        Signals.addCombination(signals[layer], size, dense, 0, product, 0, product.length);
      }
      for (int slot = 0; slot < plan.dense().size(); slot++) {
        BankPlan.Product filter = plan.dense().get(slot);
        if (!whole && (mask & filter.mask()) != 0) {
          Signals.addCombination(
              signals[layer], size, dense, 0, product, slot * size, (slot + 1) * size);
        }
        emit(node, layer, filter.uses(), product, slot * size);
      }
    }

    private double[] applyLowRank(FilterShape shape, double[] signal) {
      double[] coordinates = shape.weights().clone();
      for (int i = 0; i < coordinates.length; i++) {
        coordinates[i] *= Sums.dot(vectors[shape.from() + i], 0, signal, 0, size);
      }
      double[] filtered = signal.clone();
      Signals.scale(filtered, 0, size, shape.constant());
      Signals.addCombination(
          coordinates, coordinates.length, vectors, shape.from(), filtered, 0, size);
      return filtered;
    }

    private void emit(int node, int layer, List<BankPlan.Use> uses, double[] filtered, int from) {
      for (BankPlan.Use use : uses) {
        if (BankPlan.has(topology.mask(node), use.scale())) {
          double[] child = signals[layer + 1];
          System.arraycopy(filtered, from, child, 0, size);
          Signals.scale(child, 0, size, use.factor());
          nonlinearity.apply(child, 0, size);
          visit(topology.child(node, use.scale()), layer + 1);
        }
      }
    }
  }
}
