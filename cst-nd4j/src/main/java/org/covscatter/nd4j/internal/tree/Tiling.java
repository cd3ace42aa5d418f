package org.covscatter.nd4j.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.nd4j.internal.bank.BankPlan;

/**
 * How a batch is cut up. A tile is a block of consecutive rows that go through the tree together,
 * and a stack is the tiles of several nodes, multiplied by the filters at once.
 *
 * @param rows the batch's rows
 * @param workers the threads that share them
 * @param height the rows in a tile
 * @param group the most nodes in a stack
 */
record Tiling(int rows, int workers, int height, int group) {
  /** Cells of a product that stay in a core's second-level cache beside the filters. */
  private static final int CACHED_CELLS = 96 * 1024;

  /** Cells of one stack of signals: bounds the scratch memory of very wide data. */
  private static final int LARGEST_STACK = 1 << 22;

  private static final int TALLEST_STACK = 512;

  /** Multiplications that pay for waking another thread. */
  private static final double WORTH_A_WORKER = 4e6;

  static Tiling of(BankPlan plan, Topology topology, int rows, int threads) {
    int size = plan.size();
    double work = rows * (topology.parents() * plan.cost() + 16.0 * topology.nodes() * size);
    int workers = (int) Math.max(1, Math.min(Math.min(threads, rows), work / WORTH_A_WORKER));
    // BLAS packs the filters anew for each product, so large ones need tall stacks, cached or not.
    int signals = Math.max(CACHED_CELLS / size / Math.max(1, plan.dense().size()), size);
    signals = Math.max(1, Math.min(Math.min(signals, TALLEST_STACK), LARGEST_STACK / size));
    // A wide layer fills a stack from few rows, whose features then stay in cache while written.
    int tallest = Math.max(1, signals / Math.max(1, Math.min(topology.widestLayer() / 6, 8)));
    int share = divideUp(rows, workers);
    int height = divideUp(share, divideUp(share, tallest));
    int group = Math.max(1, Math.min(signals / height, topology.widestLayer()));
    return new Tiling(rows, workers, height, group);
  }

  /** The most signals in one product. */
  int stack() {
    return height * group;
  }

  /**
   * Returns the first row of each span, and then the number of rows. A span is the run of tiles
   * that a worker takes at once. Later spans are shorter, so that workers finish together.
   */
  List<Integer> spanStarts() {
    List<Integer> starts = new ArrayList<>();
    for (long start = 0; start < rows; ) {
      starts.add((int) start);
      start += height * Math.max(1, (rows - start) / height / (2L * workers));
    }
    starts.add(rows);
    return starts;
  }

  private static int divideUp(int count, int parts) {
    return (count - 1) / parts + 1;
  }
}
