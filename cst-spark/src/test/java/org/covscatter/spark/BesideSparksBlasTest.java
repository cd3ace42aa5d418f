package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.ml.feature.PCA;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.covscatter.Matrix;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Spark loads the system's BLAS where there is one, and ours must not get mixed up with it. A
 * process loads each only once, so each order gets a new JVM.
 */
@EnabledIfEnvironmentVariable(
    named = "CST_TEST_SYSTEM_OPENBLAS",
    matches = ".+",
    disabledReason = "it needs the system's OpenBLAS, which .ci/run installs")
class BesideSparksBlasTest {
  private static final int COLUMNS = 40;

  @ParameterizedTest
  @ValueSource(strings = {"ours spark ours", "spark ours spark"})
  void bothGiveRightAnswersInEitherOrder(String order, @TempDir Path folder) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    command.addAll(List.of(order.split(" ")));
    Path log = folder.resolve("log");
    Process job =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(job.waitFor(10, TimeUnit.MINUTES)).isTrue();
      assertThat(job.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      job.destroyForcibly();
    }
  }

  public static void main(String[] steps) throws Exception {
    try (SparkSession spark = Frames.session("local[2]").getOrCreate()) {
      Matrix rows = Frames.sample(300, COLUMNS);
      Dataset<Row> frame = Frames.of(spark, rows, 2);
      for (String step : steps) {
        if (step.equals("ours")) {
          checkOurs(frame);
        } else {
          checkSparks(frame);
        }
      }
    }
    // The test must not pass just because Spark ran in plain Java.
    assertThat(Files.readString(Path.of("/proc/self/maps"))).containsPattern("/usr/lib/.*openblas");
  }

  /** Hann's frame is tight, with A² = B² = 9/8, so a row's children have 9/8 of its energy. */
  private static void checkOurs(Dataset<Row> frame) {
    CovarianceScattering stage =
        new CovarianceScattering().setOutputCol("out").setPruning("energy:tau=0");
    for (Row row : stage.fit(frame).transform(frame).collectAsList()) {
      double[] features = row.<Vector>getAs("out").toArray();
      double[] energies = new double[2];
      for (int i = 0; i < features.length; i++) {
        energies[i < COLUMNS ? 0 : 1] += features[i] * features[i];
      }
      assertThat(energies[1] / energies[0]).isCloseTo(9.0 / 8, within(1e-9));
    }
  }

  /** All components together keep a row's length, and a linear label is recovered exactly. */
  private static void checkSparks(Dataset<Row> frame) {
    PCA pca = new PCA().setK(COLUMNS).setInputCol("features").setOutputCol("out");
    for (Row row : pca.fit(frame).transform(frame).collectAsList()) {
      assertThat(Vectors.norm(row.getAs("out"), 2))
          .isCloseTo(Vectors.norm(row.getAs("features"), 2), within(1e-9));
    }
    UDF1<Vector, Double> label = vector -> 3 * vector.apply(1);
    Dataset<Row> labelled =
        frame.withColumn(
            "label", functions.udf(label, DataTypes.DoubleType).apply(frame.col("features")));
    double[] weights = new double[COLUMNS];
    weights[1] = 3;
    assertThat(new LinearRegression().setSolver("normal").fit(labelled).coefficients().toArray())
        .containsExactly(weights, within(1e-9));
  }
}
