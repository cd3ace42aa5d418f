package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.spi.Nonlinearity;

/** The application that {@link LocalClusterIT} submits. It exits with 0 only if all checks hold. */
public final class ClusterJob {
  private ClusterJob() {}

  /** A user's own plugin, which reaches the executors only in the application's jar. */
  public static final class Softsign implements Nonlinearity {
    @Override
    public String name() {
      return "softsign";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] /= 1 + Math.abs(values[i]);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    try (SparkSession spark = Frames.session("local-cluster[2,1,1536]").getOrCreate()) {
      Matrix rows = Frames.sample(6000, 110);
      CollectionAccumulator<Long> processes = spark.sparkContext().collectionAccumulator();
      CollectionAccumulator<Integer> retriedStages = spark.sparkContext().collectionAccumulator();
      MapFunction<Row, Row> failingOnce =
          row -> {
            // Row 2,900 comes after its partition's first block has been summarised.
            if (row.getInt(0) == 2900 && TaskContext.get().attemptNumber() == 0) {
              throw new IllegalStateException("a planned failure");
            } else if (row.getInt(0) == 2900) {
              retriedStages.add(TaskContext.get().stageId());
            } else if (row.getInt(0) % 3000 == 0) {
              processes.add(ProcessHandle.current().pid());
            }
            return row;
          };
      Dataset<Row> frame = Frames.of(spark, rows, 2).map(failingOnce, Encoders.row(Frames.SCHEMA));
      Settings settings =
          new Settings(
              "monic",
              4,
              3,
              "inverted",
              "softsign",
              "moments",
              "energy:tau=0.1",
              "ledoit-wolf",
              true);
      CovarianceScattering stage = new CovarianceScattering();
      Stages.setDefaults(stage, settings);

      Frames.assertFeatures(
          stage.setOutputCol("out").fit(frame).transform(frame),
          Cst.builder().settings(settings).build().fit(rows).transform(rows));
      // The moments, the estimator's statistic, two pruned layers, and the transform.
      assertThat(retriedStages.value()).hasSize(5);
      assertThat(new HashSet<>(processes.value()))
          .hasSize(2)
          .doesNotContain(ProcessHandle.current().pid());
    }
  }
}
