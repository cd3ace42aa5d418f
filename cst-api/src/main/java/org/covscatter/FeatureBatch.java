package org.covscatter;

import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;

/** One call of {@code transform}: rows go in standardised, and nodes are aggregated in place. */
record FeatureBatch(Model model, Matrix input, long rowsBefore, RowBlocks features, int outputs)
    implements Backend.Batch {

  @Override
  public int rows() {
    return input.rows();
  }

  @Override
  public void read(int row, double[] signal, int at) {
    model.standardizer().read(input, rowsBefore, row, signal, at);
  }

  @Override
  public Backend.Sink sink(int firstRow) {
    Aggregation aggregation = model.aggregation();
    int length = input.columns();
    return (node, row, signal, from) ->
        aggregation.apply(
            signal,
            from,
            length,
            features.writableBlock(row),
            features.offset(row) + node * outputs);
  }
}
