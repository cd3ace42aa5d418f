package org.covscatter.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.covscatter.spi.ChunkedData;
import org.jspecify.annotations.Nullable;

/**
 * A Spark data set as the rows of a fit, with each pass run as a Spark job. Summaries travel as
 * bytes, so that they don't depend on the job's serializer. An empty array stands for no rows.
 */
record DistributedRows(JavaRDD<Row> rows, VectorColumn column) implements ChunkedData {
  private static final byte[] NO_ROWS = {};

  /** The most summaries that one task merges. */
  private static final int FAN_IN = 64;

  static DistributedRows of(Dataset<?> dataset, InputColumn input) {
    String name = input.name();
    JavaRDD<Row> rows = dataset.select(input.column()).javaRDD();
    int size = input.declaredSize();
    if (size < 0) {
      List<Integer> first =
          rows.map(row -> VectorColumn.requirePresent(name, row.<Vector>getAs(0)).size()).take(1);
      size = first.isEmpty() ? 0 : first.get(0);
    }
    ModelBytes.requireModelFits(name, size, rows::count);
    return new DistributedRows(
        rows, new VectorColumn(name, size, InputColumn.entryNames(input.field())));
  }

  @Override
  public <S extends Serializable> Optional<S> reduce(Pass<S> pass) {
    int depth = Math.max(2, (int) Math.ceil(Math.log(rows.getNumPartitions()) / Math.log(FAN_IN)));
    Merge<S> merge = new Merge<>(pass);
    byte[] total =
        rows.mapPartitions(new Summarize<>(pass, column))
            .treeAggregate(NO_ROWS, merge, merge, depth, true);
    return total.length == 0 ? Optional.empty() : Optional.of(JavaBytes.<S>read(total));
  }

  private record Summarize<S extends Serializable>(Pass<S> pass, VectorColumn column)
      implements FlatMapFunction<Iterator<Row>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<Row> partition) {
      S total = null;
      while (partition.hasNext()) {
        List<@Nullable Vector> block = new ArrayList<>();
        while (block.size() < column.blockRows() && partition.hasNext()) {
          block.add(partition.next().getAs(0));
        }
        S summary = pass.summarize(column.toMatrix(block));
        total = total == null ? summary : pass.merge(total, summary);
      }
      return List.of(total == null ? NO_ROWS : JavaBytes.write(total)).iterator();
    }
  }

  private record Merge<S extends Serializable>(Pass<S> pass)
      implements Function2<byte[], byte[], byte[]> {
    @Override
    public byte[] call(byte[] first, byte[] second) {
      if (first.length == 0 || second.length == 0) {
        return first.length == 0 ? second : first;
      }
      return JavaBytes.write(pass.merge(JavaBytes.read(first), JavaBytes.read(second)));
    }
  }
}
