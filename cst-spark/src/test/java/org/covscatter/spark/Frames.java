package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.covscatter.Matrix;

final class Frames {
  static final String NEEDS_WINUTILS = "Spark needs Hadoop's winutils.exe to write files there";

  static final StructType SCHEMA =
      new StructType().add("id", DataTypes.IntegerType).add("features", SQLDataTypes.VectorType());

  private Frames() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toUri().toString());
  }

  /** Correlated rows, in which about one value in five is 0. */
  static Matrix sample(int rows, int columns) {
    Random random = new Random(1);
    double[][] values = new double[rows][columns];
    for (double[] row : values) {
      double shared = random.nextGaussian();
      Arrays.setAll(
          row,
          column ->
              random.nextInt(5) == 0 ? 0 : 1 + (1 + column % 3) * shared + random.nextGaussian());
    }
    return Matrix.of(values);
  }

  /** Every third vector is sparse. */
  static Dataset<Row> of(SparkSession spark, Matrix matrix, int partitions) {
    List<Vector> vectors = new ArrayList<>();
    for (double[] row : matrix.toArray()) {
      vectors.add(vectors.size() % 3 == 0 ? Vectors.dense(row).toSparse() : Vectors.dense(row));
    }
    return of(spark, vectors, partitions);
  }

  static Dataset<Row> of(SparkSession spark, List<Vector> vectors, int partitions) {
    List<Row> rows =
        IntStream.range(0, vectors.size())
            .mapToObj(id -> RowFactory.create(id, vectors.get(id)))
            .toList();
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        SCHEMA);
  }

  static void assertFeatures(Dataset<Row> frame, Matrix expected) {
    List<Row> rows = frame.collectAsList();
    assertThat(rows.stream().map(row -> row.getInt(0)).distinct())
        .hasSize(expected.rows())
        .hasSameSizeAs(rows);
    for (Row row : rows) {
      assertThat(row.<Vector>getAs("out").toArray())
          .containsExactly(expected.row(row.getInt(0)), within(1e-9));
    }
  }
}
