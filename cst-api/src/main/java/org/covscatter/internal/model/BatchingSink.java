package org.covscatter.internal.model;

import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/**
 * Collects nodes for an aggregation that takes many at once, and passes each node's outputs on. It
 * serves one thread, and must be flushed at the end.
 */
final class BatchingSink implements Backend.Sink {
  /** A batch has at least about this many values. */
  private static final int BATCH_CELLS = 1 << 17;

  private static final int MOST_CELLS = 1 << 21;

  private final Aggregation.Batch batch;
  private final int length;
  private final int outputs;
  private final Backend.Sink destination;
  private final int[] nodes;
  private final int[] rows;
  private final double[] signals;
  private final double[] features;
  private int count;

  /** {@code mostNodes} is the number in the whole call, which keeps a short call's batch small. */
  BatchingSink(
      Aggregation aggregation, int length, int outputs, long mostNodes, Backend.Sink destination) {
    batch = aggregation.batched().orElseThrow();
    this.length = length;
    this.outputs = outputs;
    this.destination = destination;
    // A product with an N × N matrix copies it first, which only pays for about N nodes.
    int wanted = Math.max(BATCH_CELLS / length, Math.min(length, MOST_CELLS / length));
    int fitting = MOST_CELLS / Math.max(1, outputs);
    nodes = new int[(int) Math.max(1, Math.min(mostNodes, Math.min(wanted, fitting)))];
    rows = new int[nodes.length];
    signals = new double[nodes.length * length];
    features = new double[nodes.length * outputs];
  }

  @Override
  public void accept(int firstNode, int nodeCount, int row, double[] values, int from) {
    for (int i = 0; i < nodeCount; i++) {
      System.arraycopy(values, from + i * length, signals, count * length, length);
      nodes[count] = firstNode + i;
      rows[count++] = row;
      if (count == nodes.length) {
        flush();
      }
    }
  }

  /** Aggregates the nodes that have been collected. */
  void flush() {
    if (count > 0) {
      batch.apply(signals, count, length, features);
    }
    for (int i = 0; i < count; i++) {
      destination.accept(nodes[i], 1, rows[i], features, i * outputs);
    }
    count = 0;
  }
}
