package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.covscatter.Cst;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DocumentedJobTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = Frames.NEEDS_WINUTILS)
  void theJobInTheManualRuns() throws Exception {
    String manual = Files.readString(Path.of(System.getProperty("cst.test.root"), "docs/spark.md"));
    String source =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(manual)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    Path file = Files.writeString(folder.resolve("SensorJob.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    Path readings =
        Files.writeString(
            folder.resolve("readings.csv"), "id,a,b,c\n0,1,2,4\n1,2,1,3\n2,4,5,9\n3,3,3,5\n");
    Matrix rows = Matrix.of(new double[][] {{1, 2, 4}, {2, 1, 3}, {4, 5, 9}, {3, 3, 5}});

    try (SparkSession spark = Frames.session("local[1]").getOrCreate();
        URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object arguments = new String[] {readings.toString(), folder.toString()};
      loader.loadClass("SensorJob").getMethod("main", String[].class).invoke(null, arguments);
      Frames.assertFeatures(
          spark.read().parquet(folder + "/features").withColumnRenamed("features", "out"),
          Cst.builder()
              .layers(3)
              .aggregation("mean")
              .pruning("energy")
              .build()
              .fit(rows)
              .transform(rows));
    }
  }
}
