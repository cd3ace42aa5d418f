package org.covscatter.nd4j.internal.tree;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.covscatter.Precision;
import org.covscatter.TreePath;
import org.covscatter.blas.internal.BlasThreads;
import org.covscatter.blas.internal.Scratch;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.threads.Workers;
import org.covscatter.nd4j.internal.bank.BankPlan;
import org.covscatter.nd4j.internal.bank.DenseFilters;
import org.covscatter.nd4j.internal.bank.SpectralBank;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one tree with a plan of its filters. Each batch goes the cheaper way: row by row on the
 * heap, or through BLAS in tiles, which are blocks of consecutive rows.
 */
final class CompiledTree implements Backend.TreeEvaluator {
  /**
   * Going through BLAS first copies and packs the filters, which costs about as much as applying
   * them to this many signals on the heap.
   */
  private static final int SIGNALS_WORTH_TILES = 4;

  /** The fixed cost of going through BLAS, in multiplications. */
  private static final double NATIVE_SETUP = 1e5;

  /**
   * A row that takes more multiplications than this goes through BLAS even alone, if it also pays
   * for the setup.
   */
  private static final double LARGEST_ROW = 2e7;

  private static final int LARGEST_ROW_VECTORS = 1 << 21;

  private final BankPlan plan;
  private final Topology topology;
  private final Nonlinearity nonlinearity;
  private final SpectralBank source;
  private final double rowCost;
  private final double tilesSetup;
  private final boolean rowsAllowed;
  private double @Nullable [][] denseBank;
  private volatile @Nullable RowWalker rowWalker;

  CompiledTree(
      SpectralBank source, BankPlan plan, List<TreePath> paths, Nonlinearity nonlinearity) {
    this.nonlinearity = nonlinearity;
    this.source = source;
    this.plan = plan;
    boolean keepsZero = Vectors.norm(Probes.images(nonlinearity, new double[1])[0]) == 0;
    int vanishing = 0;
    for (BankPlan.Use scalar : plan.scalars()) {
      vanishing |= scalar.factor() == 0 && keepsZero ? 1 << scalar.scale() : 0;
    }
    topology = new Topology(paths, source.scales(), nonlinearity.branches(), vanishing);
    rowCost = topology.parents() * plan.cost();
    tilesSetup = SIGNALS_WORTH_TILES * plan.cost() + NATIVE_SETUP;
    long projected = plan.projections().stream().mapToLong(BankPlan.Projection::rank).sum();
    rowsAllowed =
        rowCost <= Math.max(LARGEST_ROW, tilesSetup)
            && projected * plan.size() <= LARGEST_ROW_VECTORS;
  }

  @Override
  public void evaluate(Backend.Batch batch, int threads, Precision precision) {
    int rows = batch.rows();
    if (rows == 0) {
      return;
    }

    if (rowsAllowed && (rows == 1 || rows * rowCost <= tilesSetup)) {
      rowWalker(threads).evaluate(batch);
    } else {
      evaluateTiles(batch, threads, precision);
    }
  }

  private void evaluateTiles(Backend.Batch batch, int threads, Precision precision) {
    Tiling tiling = Tiling.of(plan, topology, batch.rows(), threads);
    double[][] dense = denseBank(threads);
    AtomicInteger nextSpan = new AtomicInteger();
    List<Integer> starts = tiling.spanStarts();
    BlasThreads bound = BlasThreads.single();
    try (bound;
        Scratch shared = new Scratch(precision)) {
      NativeBank bank = new NativeBank(plan, dense, source, shared, tiling.workers());
      Workers.run(
          tiling.workers(),
          worker -> {
            try (Scratch scratch = new Scratch(precision)) {
              TileWalker walker = new TileWalker(bank, topology, nonlinearity, tiling, scratch);
              for (int span; (span = nextSpan.getAndIncrement()) < starts.size() - 1; ) {
                walker.evaluate(batch, starts.get(span), starts.get(span + 1));
              }
            } finally {
              nextSpan.set(starts.size()); // After a failure, the others stop too.
            }
          });
    }
  }

  private RowWalker rowWalker(int threads) {
    RowWalker walker = rowWalker;
    if (walker == null) {
      walker =
          new RowWalker(plan, denseBank(threads), source.eigenvectors(), topology, nonlinearity);
      rowWalker = walker;
    }
    return walker;
  }

  private synchronized double[][] denseBank(int threads) {
    if (denseBank == null) {
      denseBank =
          plan.dense().isEmpty() ? new double[0][] : DenseFilters.of(source, plan.dense(), threads);
    }
    return denseBank;
  }
}
