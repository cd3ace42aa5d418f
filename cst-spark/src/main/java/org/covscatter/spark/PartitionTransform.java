package org.covscatter.spark;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;

/** Appends the features to each row of a partition, one block of rows at a time. */
record PartitionTransform(Broadcast<byte[]> model, VectorColumn column, int index)
    implements MapPartitionsFunction<Row, Row> {

  @Override
  public Iterator<Row> call(Iterator<Row> partition) {
    FittedCst cst = ModelBytes.read(model.value()).withThreads(1);
    int height = VectorColumn.blockRows(Math.max(column.size(), cst.featureNames().size()));
    return new Iterator<>() {
      private List<Row> block = List.of();
      private Matrix features = Matrix.builder(0, 0).build();
      private int next;

      @Override
      public boolean hasNext() {
        return next < block.size() || partition.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (next == block.size()) {
          block = VectorColumn.nextBlock(partition, height);
          features = cst.transform(column.toMatrix(block, row -> row.getAs(index)));
          next = 0;
        }
        Row row = block.get(next);
        Object[] cells = new Object[row.size() + 1];
        for (int cell = 0; cell < row.size(); cell++) {
          cells[cell] = row.get(cell);
        }
        cells[row.size()] = Vectors.dense(features.row(next++));
        return RowFactory.create(cells);
      }
    };
  }
}
