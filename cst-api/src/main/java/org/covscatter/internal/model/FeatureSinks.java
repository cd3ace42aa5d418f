package org.covscatter.internal.model;

import java.nio.DoubleBuffer;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/** Sinks that aggregate each node straight into the result. Each serves one thread. */
public final class FeatureSinks {
  private FeatureSinks() {}

  /**
   * Returns a sink that writes to the rows of a matrix. It looks a row's position up only when the
   * row changes.
   */
  public static Backend.Sink into(
      RowBlocks features, Aggregation aggregation, int length, int outputs) {
    boolean copies = aggregation.keepsSignal();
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
          System.arraycopy(signals, from, block, at, count * length);
          return;
        }
        for (int i = 0; i < count; i++) {
          aggregation.apply(signals, from + i * length, length, block, at + i * outputs);
        }
      }
    };
  }

  /** Returns a sink that writes rows of {@code width} features to a buffer, from its index 0 on. */
  public static Backend.Sink into(
      DoubleBuffer features, int width, Aggregation aggregation, int length, int outputs) {
    if (aggregation.keepsSignal()) {
      return (firstNode, count, row, signals, from) ->
          features.put(row * width + firstNode * outputs, signals, from, count * length);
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
}
