package org.covscatter.internal.model;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Collects nodes for an aggregation that takes many at once, and passes each node's outputs on. It
 * serves one thread, and must be flushed at the end.
 */
final class BatchingSink implements Backend.Sink {
  /** A batch has at least about this many values. */
  private static final int BATCH_CELLS = 1 << 17;

  private static final int MOST_CELLS = 1 << 21;

  private final Aggregation aggregation;
  private final UnaryOperator<Matrix> function;
  private final int length;
  private final double[] outputs;
  private final Backend.Sink destination;
  private final int[] nodes;
  private final int[] rows;
  private Matrix.@Nullable Builder signals;
  private int count;

  /** {@code mostNodes} is the number in the whole call, which keeps a short call's batch small. */
  BatchingSink(
      Aggregation aggregation, int length, int outputs, long mostNodes, Backend.Sink destination) {
    this.aggregation = aggregation;
    function = aggregation.batched().orElseThrow();
    this.length = length;
    this.outputs = new double[outputs];
    this.destination = destination;
    // A product with an N × N matrix copies it first, which only pays for about N nodes.
    int wanted = Math.max(BATCH_CELLS / length, Math.min(length, MOST_CELLS / length));
    nodes = new int[(int) Math.min(mostNodes, Math.max(1, wanted))];
    rows = new int[nodes.length];
  }

  @Override
  public void accept(int firstNode, int nodeCount, int row, double[] values, int from) {
    for (int i = 0; i < nodeCount; i++) {
      signals = signals == null ? Matrix.builder(nodes.length, length) : signals;
      signals.setRow(count, values, from + i * length);
      nodes[count] = firstNode + i;
      rows[count++] = row;
      if (count == nodes.length) {
        flush();
      }
    }
  }

  /** Aggregates the nodes that have been collected. */
  void flush() {
    if (signals == null) {
      return;
    }
    Matrix batch = signals.build();
    Matrix features =
        function.apply(
            count == batch.rows() ? batch : batch.selectRows(IntStream.range(0, count).toArray()));
    if (features.rows() != count || features.columns() != outputs.length) {
      throw InvalidInputException.of(
          "the aggregation %s gave %d x %d values for %d nodes of %d outputs each",
          aggregation.name(), features.rows(), features.columns(), count, outputs.length);
    }
    for (int i = 0; i < count; i++) {
      features.copyRow(i, outputs, 0);
      destination.accept(nodes[i], 1, rows[i], outputs, 0);
    }
    signals = null;
    count = 0;
  }
}
