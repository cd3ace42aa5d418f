package org.covscatter.internal.model;

import org.covscatter.Matrix;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/**
 * One call of {@code transform}, as the backend sees it: it supplies standardised rows, and
 * aggregates each node straight into the result.
 */
public record FeatureBatch(
    FittedState model,
    Matrix input,
    long rowsBefore,
    RowBlocks features,
    int outputs,
    Interruption interruption)
    implements Backend.Batch {

  @Override
  public int rows() {
    return input.rows();
  }

  @Override
  public void read(int row, double[] signal, int at) {
    interruption.check();
    model.standardizer().read(input, rowsBefore, row, signal, at);
  }

  @Override
  public Backend.Sink sink(int firstRow) {
    return new Writer();
  }

  /**
   * Aggregates nodes into their row of the result. It looks the row's place up only when the row
   * changes.
   */
  private final class Writer implements Backend.Sink {
    private final Aggregation aggregation = model.aggregation();
    private final boolean copies = aggregation.keepsSignal();
    private final int length = input.columns();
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
  }
}
