package org.covscatter.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.window;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stage finds its input, and treats the rest of a frame, as Spark's own stages do. */
class OtherColumnsTest {
  private static SparkSession spark;

  private final Matrix rows = Frames.sample(20, 4);
  private final Matrix expected = Cst.builder().build().fit(rows).transform(rows);
  private final Dataset<Row> frame = Frames.of(spark, rows, 2);
  private final CovarianceScattering stage = new CovarianceScattering().setOutputCol("out");

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void theInputFramesColumnsCanBeSelectedFromTheResult() {
    CovarianceScatteringModel model = stage.fit(frame);
    Frames.assertFeatures(model.transform(frame).select(frame.col("id"), col("out")), expected);
    Frames.assertFeatures(model.transform(frame.as("t")).select("t.id", "out"), expected);
    assertThat(model.transform(frame).schema()).isEqualTo(model.transformSchema(frame.schema()));
  }

  /** The Julian calendar of java.sql.Date has no such day, and a String no such bytes. */
  @Test
  void valuesThatJavaCannotHoldPassThrough() {
    Dataset<Row> odd =
        frame
            .withColumn("day", expr("DATE'1582-10-10'"))
            .withColumn("bytes", expr("cast(X'FF41' AS string)"));
    assertThat(
            stage
                .fit(odd)
                .transform(odd)
                .selectExpr("concat(cast(day AS string), ' ', hex(bytes))")
                .as(Encoders.STRING())
                .collectAsList())
        .containsOnly("1582-10-10 FF41");
  }

  @Test
  void columnsWithRepeatedOrSimilarNamesAllStay() {
    Dataset<Row> repeated =
        frame.select(col("id"), col("id"), col("id").as("OUT"), col("features"));
    assertThat(stage.fit(repeated).transform(repeated).columns())
        .containsExactly("id", "id", "OUT", "features", "out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.features", "FEATURES", "S.Features", "`features`"})
  void theInputIsFoundBySparksRules(String input) {
    Dataset<Row> nested = frame.withColumn("s", struct("features"));
    Frames.assertFeatures(stage.setInputCol(input).fit(nested).transform(nested), expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s.absent", "id.features", "`unclosed"})
  void anInputThatIsNotThereIsNamed(String input) {
    assertThatThrownBy(
            () -> stage.setInputCol(input).fit(frame.withColumn("s", struct("features"))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no input column '" + input + "'");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = Frames.NEEDS_WINUTILS)
  void aStreamKeepsItsColumnsAndItsWatermark(@TempDir Path folder) throws Exception {
    Dataset<Row> timed = frame.withColumn("at", expr("timestamp_seconds(60 * id + 60)"));
    timed.write().parquet(folder + "/in");
    Dataset<Row> stream =
        spark
            .readStream()
            .schema(timed.schema())
            .parquet(folder + "/in")
            .withWatermark("at", "0 seconds");
    Dataset<Row> result = stage.fit(frame).transform(stream);

    Frames.assertFeatures(drain(result.select(stream.col("id"), col("out")), "features"), expected);
    // Appending needs the watermark. It has passed every minute but the last.
    assertThat(drain(result.groupBy(window(col("at"), "1 minute")).count(), "counts").count())
        .isEqualTo(19);
  }

  @Test
  void aModelPastOneArrayIsRefusedBeforeTheFit() {
    Vector wide = Vectors.sparse(128_000_001, new int[] {0}, new double[] {1});
    assertThatThrownBy(() -> stage.fit(Frames.of(spark, List.of(wide, wide), 1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 vectors of length 128,000,001");
    ModelBytes.requireModelFits("features", 16_000, () -> Long.MAX_VALUE);
    ModelBytes.requireModelFits("features", 1_000_000, () -> 256);
    assertThatThrownBy(() -> ModelBytes.requireModelFits("features", 16_001, () -> 16_001))
        .hasMessageContaining("at most 15,999 rows");
  }

  private static Dataset<Row> drain(Dataset<Row> stream, String name) throws Exception {
    stream
        .writeStream()
        .format("memory")
        .queryName(name)
        .trigger(Trigger.AvailableNow())
        .start()
        .awaitTermination();
    return spark.table(name);
  }
}
