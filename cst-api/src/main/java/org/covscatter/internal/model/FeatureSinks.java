package org.covscatter.internal.model;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/**
 * The sinks of one call of a transform, which aggregate each node straight into the result. Each
 * serves one thread.
 */
public final class FeatureSinks {
  private final Aggregation aggregation;
  private final int length;
  private final int outputs;
  private final long nodes;
  private final List<BatchingSink> batching = Collections.synchronizedList(new ArrayList<>());

  /** Prepares for so many rows, whose nodes have {@code length} values each. */
  public FeatureSinks(Aggregation aggregation, int length, FeatureLayout layout, int rows) {
    this.aggregation = aggregation;
    this.length = length;
    outputs = layout.outputs().size();
    nodes = (long) rows * layout.paths().size();
  }

  /** Returns a sink that writes to the rows of a matrix. */
  public Backend.Sink into(RowBlocks features) {
    return isBatched() ? batching(into(features, true)) : into(features, aggregation.keepsSignal());
  }

  /** Returns a sink that writes rows of {@code width} features to a buffer, from its index 0 on. */
  public Backend.Sink into(DoubleBuffer features, int width) {
    Backend.Sink copying =
        (firstNode, count, row, signals, from) ->
            features.put(row * width + firstNode * outputs, signals, from, count * outputs);
    if (aggregation.keepsSignal() || isBatched()) {
      return isBatched() ? batching(copying) : copying;
    }
    double[] node = new double[outputs];
    return (firstNode, count, row, signals, from) -> {
      int at = row * width + firstNode * outputs;
      for (int i = 0; i < count; i++) {
        aggregation.apply(signals, from + i * length, length, node, 0);
        for (double feature : node) {
          features.put(at++, feature);
        }
      }
    };
  }

  /** Aggregates whatever the sinks still hold. Call it once the backend is done. */
  public void finish() {
    batching.forEach(BatchingSink::flush);
  }

  private boolean isBatched() {
    return !aggregation.keepsSignal() && aggregation.batched().isPresent();
  }

  private Backend.Sink batching(Backend.Sink destination) {
    BatchingSink sink = new BatchingSink(aggregation, length, outputs, nodes, destination);
    batching.add(sink);
    return sink;
  }

  /**
   * It looks a row's position up only when the row changes. If it {@code copies}, what it receives
   * are features already.
   */
  private Backend.Sink into(RowBlocks features, boolean copies) {
    return new Backend.Sink() {
      private int current = -1;
      private double[] block = {};
      private int offset;

      @Override
      public void accept(int firstNode, int count, int row, double[] signals, int from) {
        if (row != current) {
          current = row;
          block = features.writableBlock(row);
          offset = features.offset(row);
        }
        int at = offset + firstNode * outputs;
        if (copies) {
          System.arraycopy(signals, from, block, at, count * outputs);
          return;
        }
        for (int i = 0; i < count; i++) {
          aggregation.apply(signals, from + i * length, length, block, at + i * outputs);
        }
      }
    };
  }
}
