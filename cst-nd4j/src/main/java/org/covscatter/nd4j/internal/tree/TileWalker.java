package org.covscatter.nd4j.internal.tree;

import java.util.List;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.blas.internal.Blas;
import org.covscatter.blas.internal.NativeArray;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.FilterShape;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;

/**
 * Takes one worker's rows through the tree, a tile (a block of consecutive rows) at a time. It goes
 * depth first through groups of nodes, so memory grows with the tree's depth and not with its
 * nodes. Matrix products run in native memory; the nonlinearity and the sink see them through a
 * small heap buffer while they are still in cache.
 */
final class TileWalker {
  private static final int STAGED_CELLS = 2048;

  /**
   * The largest norm of a root signal in float32. It leaves room in a float's range for the
   * filters' gain.
   */
  private static final double LARGEST_SINGLE = 1e24;

  private final NativeBank bank;
  private final BankPlan plan;
  private final Topology topology;
  private final Nonlinearity nonlinearity;
  private final int size;
  private final int group;
  private final Layer[] layers;
  private final NativeArray product;
  private final NativeArray projected;
  private final NativeArray weighted;
  private final NativeArray workspace;
  private final Optional<MixtureSum> mixtureSum;
  private final double[] staged;
  private final double[] zeros;
  private final List<BankPlan.Use> stacked;

  /**
   * One parent's children, 0 if pruned. {@code kept} has their slots in the next layer, -1 for a
   * leaf.
   */
  private final int[] children;

  private final int[] kept;

  /** The nodes of one layer that still have children to compute, each with a tile of signals. */
  private static final class Layer {
    final NativeArray signals;
    final int[] nodes;
    int count;

    Layer(NativeArray signals, int capacity) {
      this.signals = signals;
      nodes = new int[capacity];
    }

    int add(int node) {
      nodes[count] = node;
      return count++;
    }
  }

  private record Tile(Backend.Sink sink, int firstRow, int rows) {}

  /**
   * The nodes {@code first} to {@code end − 1} of a layer, whose children have the same scales.
   * {@code mixture} is there if they need it.
   */
  private record Parents(
      Tile tile, int layer, int first, int end, int mask, Optional<MixtureSum> mixture) {
    int signals() {
      return (end - first) * tile.rows();
    }
  }

  TileWalker(
      NativeBank bank,
      Topology topology,
      Nonlinearity nonlinearity,
      Tiling tiling,
      Scratch scratch) {
    this.bank = bank;
    this.topology = topology;
    this.nonlinearity = nonlinearity;
    plan = bank.plan();
    size = plan.size();
    group = tiling.group();
    layers = new Layer[topology.layers()];
    for (int layer = 0; layer < layers.length; layer++) {
      int capacity =
          layer == 0
              ? 1
              : Math.min(
                  topology.parentsAt(layer), group * topology.scales() * topology.branches());
      layers[layer] = new Layer(scratch.array((long) capacity * tiling.height(), size), capacity);
    }
    int rank = plan.projections().stream().mapToInt(BankPlan.Projection::rank).max().orElse(0);
    product = scratch.array(tiling.stack(), (long) Math.max(1, plan.dense().size()) * size);
    projected = scratch.array(tiling.stack(), rank);
    weighted = scratch.array(tiling.stack(), rank);
    mixtureSum =
        plan.mixture()
            .map(mixture -> new MixtureSum(mixture, bank.basis(), size, tiling.stack(), scratch));
    workspace = bank.basis().newWorkspace(tiling.stack(), scratch);

    staged = new double[Math.max(STAGED_CELLS, Math.max(1, plan.dense().size()) * size)];
    stacked = plan.dense().stream().map(filter -> filter.uses().get(0)).toList();
    children = new int[topology.scales()];
    kept = new int[topology.scales()];
    zeros = new double[size];
  }

  /** Evaluates the rows {@code from} to {@code to − 1}. */
  void evaluate(Backend.Batch batch, int from, int to) {
    Backend.Sink sink = batch.sink(from);
    int height = (int) (layers[0].signals.length() / size);
    for (int first = from; first < to; ) {
      Tile tile = new Tile(sink, first, Math.min(height, to - first));
      readRoots(batch, tile);
      if (topology.mask(0) != 0) {
        layers[0].count = 1;
        descend(tile, 0);
      }
      first += tile.rows();
    }
  }

  private void readRoots(Backend.Batch batch, Tile tile) {
    NativeArray roots = layers[0].signals;

    for (int i = 0; i < tile.rows(); i++) {
      int row = tile.firstRow() + i;
      batch.read(row, staged, 0);
      if (roots.isSingle()
          && Vectors.sumOfSquares(staged, 0, size) > LARGEST_SINGLE * LARGEST_SINGLE) {
        throw new InvalidInputException(
            "the data has values past 1e24, too large for float32; standardise, or use float64");
      }
      roots.put((long) i * size, staged, 0, size);
      tile.sink().accept(0, 1, row, staged, 0);
      topology.emitZeros(tile.sink(), row, zeros);
    }
  }

  private void descend(Tile tile, int layer) {
    Layer current = layers[layer];
    for (int first = 0, end; first < current.count; first = end) {
      int mask = topology.mask(current.nodes[first]);
      end = first + 1;
      while (end < Math.min(current.count, first + group)
          && topology.mask(current.nodes[end]) == mask) {
        end++;
      }
      layers[layer + 1].count = 0;
      Parents parents =
          new Parents(
              tile,
              layer,
              first,
              end,
              mask,
              mixtureSum.filter(sum -> (sum.product().mask() & mask) != 0));
      Blas.Operand input = current.signals.at((long) first * tile.rows() * size, size);
      emitEach(parents, plan.scalars(), input);
      parents.mixture().ifPresent(sum -> sum.start(input, parents.signals()));
      applyDense(parents, input);
      for (BankPlan.Projection projection : plan.projections()) {
        applyProjection(parents, input, projection);
      }
      parents.mixture().ifPresent(sum -> emitEach(parents, sum.product().uses(), sum.result()));
      descend(tile, layer + 1);
    }
  }

  /**
   * Applies the dense filters that these parents need, with one matrix product for each run of
   * adjacent ones: a single product, unless some are pruned or go into a mixture.
   */
  private void applyDense(Parents parents, Blas.Operand input) {
    List<BankPlan.Product> dense = plan.dense();
    int longest = parents.mixture().isPresent() ? 1 : dense.size();
    for (int first = 0, end; first < dense.size(); first = Math.max(end, first + 1)) {
      end = first;
      while (end < Math.min(dense.size(), first + longest)
          && (dense.get(end).mask() & parents.mask()) != 0) {
        end++;
      }
      int width = (end - first) * size;
      if (width > 0) {
        Blas.multiplyInSlices(
            parents.signals(), width, size, input, bank.dense(first), product.at(0, width));
        addToMixture(parents, dense.get(first));
        emit(parents, stacked.subList(first, end), product.at(0, width));
      }
      for (int slot = first; slot < end; slot++) {
        List<BankPlan.Use> uses = dense.get(slot).uses();
        emitEach(
            parents, uses.subList(1, uses.size()), product.at((long) (slot - first) * size, width));
      }
    }
  }

  private void addToMixture(Parents parents, BankPlan.Product source) {
    parents.mixture().ifPresent(sum -> sum.add(source, product, parents.signals()));
  }

  private void applyProjection(
      Parents parents, Blas.Operand input, BankPlan.Projection projection) {
    int from = projection.to();
    int to = projection.from();
    for (BankPlan.Band wanted : projection.bands()) {
      if ((wanted.product().mask() & parents.mask()) != 0) {
        from = Math.min(from, wanted.shape().from());
        to = Math.max(to, wanted.shape().to());
      }
    }
    if (from >= to) {
      return;
    }
    int count = parents.signals();
    int width = to - from;

    bank.basis().project(input, count, from, to, projected, workspace);
    for (BankPlan.Band wanted : projection.bands()) {
      if ((wanted.product().mask() & parents.mask()) != 0) {
        FilterShape shape = wanted.shape();
        weigh(count, width, shape.from() - from, shape.weights());
        if (shape.constant() != 0) {
          product.copyFrom(input.array(), input.offset(), (long) count * size);
        }
        bank.basis()
            .expand(
                weighted, count, shape.from(), shape.to(), shape.constant(), product, workspace);
        addToMixture(parents, wanted.product());
        emitEach(parents, wanted.product().uses(), product.at(0, size));
      }
    }
  }

  /**
   * Weighs a run of each signal's coordinates, of which it has {@code width}, from index {@code
   * first} on.
   */
  private void weigh(int count, int width, int first, double[] weights) {
    int rank = weights.length;
    int height = staged.length / width;
    for (int done = 0; done < count; done += height) {
      int signals = Math.min(height, count - done);
      projected.get((long) done * width, staged, 0, signals * width);
      for (int signal = 0; signal < signals; signal++) {
        for (int i = 0; i < rank; i++) {
          staged[signal * rank + i] = staged[signal * width + first + i] * weights[i];
        }
      }
      weighted.put((long) done * rank, staged, 0, signals * rank);
    }
  }

  /** Turns filtered signals into the wanted children that are multiples of them. */
  private void emitEach(Parents parents, List<BankPlan.Use> uses, Blas.Operand filtered) {
    for (int i = 0; i < uses.size(); i++) {
      if (BankPlan.has(parents.mask(), uses.get(i).scale())) {
        emit(parents, uses.subList(i, i + 1), filtered);
      }
    }
  }

  /**
   * Turns filtered signals into children: scales them, applies the nonlinearity, and passes them to
   * the sink and the next layer. Each row of {@code filtered} holds one signal for each of {@code
   * uses}, which must all have the same factor. Going row by row writes siblings, which are
   * neighbours in the result, in one run.
   */
  private void emit(Parents parents, List<BankPlan.Use> uses, Blas.Operand filtered) {
    for (int branch = 0; branch < topology.branches(); branch++) {
      emit(parents, uses, branch, filtered);
    }
  }

  private void emit(Parents parents, List<BankPlan.Use> uses, int branch, Blas.Operand filtered) {
    Tile tile = parents.tile();
    Layer next = layers[parents.layer() + 1];
    int width = uses.size() * size;
    int height = staged.length / width;
    for (int slot = parents.first(); slot < parents.end(); slot++) {
      int parent = layers[parents.layer()].nodes[slot];
      for (int i = 0; i < uses.size(); i++) {
        children[i] = topology.child(parent, uses.get(i).scale(), branch);
        kept[i] = children[i] != 0 && topology.mask(children[i]) != 0 ? next.add(children[i]) : -1;
      }
      for (int first = 0; first < tile.rows(); first += height) {
        int rows = Math.min(height, tile.rows() - first);
        stage(filtered, (slot - parents.first()) * tile.rows() + first, rows, width);
        Vectors.scale(staged, 0, rows * width, uses.get(0).factor());
        nonlinearity.apply(branch, staged, 0, rows * width);
        deliver(tile, next, first, rows, uses.size());
      }
    }
  }

  private void deliver(Tile tile, Layer next, int first, int rows, int siblings) {
    int width = siblings * size;
    for (int i = 0; i < siblings; i++) {
      // An only child's rows lie end to end on both sides.
      int run = siblings == 1 ? rows : 1;
      for (int row = 0; kept[i] >= 0 && row < rows; row += run) {
        next.signals.put(
            ((long) kept[i] * tile.rows() + first + row) * size,
            staged,
            row * width + i * size,
            run * size);
      }
    }
    for (int i = 0, run; i < siblings; i += run) {
      run = 1;
      while (children[i] != 0 && i + run < siblings && children[i + run] == children[i] + run) {
        run++;
      }
      for (int row = 0; children[i] != 0 && row < rows; row++) {
        tile.sink()
            .accept(
                children[i], run, tile.firstRow() + first + row, staged, row * width + i * size);
      }
    }
  }

  private void stage(Blas.Operand source, int first, int rows, int width) {
    long at = source.offset() + (long) first * source.stride();
    if (source.stride() == width) {
      source.array().get(at, staged, 0, rows * width);
    } else {
      for (int i = 0; i < rows; i++) {
        source.array().get(at + (long) i * source.stride(), staged, i * width, width);
      }
    }
  }
}
