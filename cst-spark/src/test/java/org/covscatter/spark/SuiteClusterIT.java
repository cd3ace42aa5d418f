package org.covscatter.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.covscatter.experiments.Suite;
import org.covscatter.experiments.SuiteResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Submits a suite with a user's plugin, as the manual does, to two executor processes on loopback.
 */
@EnabledIfSystemProperty(
    named = "cst.test.thorough",
    matches = "true",
    disabledReason = "it starts a cluster, so only -Pthorough runs it")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = Frames.NEEDS_WINUTILS)
class SuiteClusterIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path EXAMPLES = Path.of(System.getProperty("cst.test.root"), "examples");
  private static final String METHODS = "ridge,pca,krr,knn";

  @TempDir Path folder;

  @Test
  void twoExecutorsStoreTheSingleRunsScores() throws Exception {
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("plugin.jar");
    Path plugin = EXAMPLES.resolve("nearest-neighbours/src/main");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    classes + "",
                    plugin + "/java/org/example/NearestNeighbours.java"))
        .isZero();
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    jar + "",
                    "-C",
                    classes + "",
                    ".",
                    "-C",
                    plugin + "/resources",
                    "."))
        .isZero();
    Path results = folder.resolve("results");
    Path application;
    try (Stream<Path> jars = Files.list(TARGET.resolve("jars"))) {
      application =
          jars.filter(file -> file.getFileName().toString().startsWith("cst-spark"))
              .findFirst()
              .orElseThrow();
    }

    LocalClusterIT.submit(
        "suite-cluster.log",
        "--master",
        "local-cluster[2,1,1536]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.eventLog.enabled=true",
        "--conf",
        "spark.eventLog.compress=false",
        "--conf",
        "spark.eventLog.rolling.enabled=false",
        "--conf",
        "spark.eventLog.dir=" + Files.createDirectory(folder.resolve("events")).toUri(),
        "--jars",
        TARGET + "/suite-jars/*," + jar,
        "--class",
        SparkSuite.class.getName(),
        application.toString(),
        EXAMPLES + "/suite.csv",
        "--only",
        "biopsies",
        "--methods",
        METHODS,
        "--results",
        results.toString());

    assertThat(executorsThatEndedATask()).containsExactlyInAnyOrder("0", "1");
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      Suite.Builder suite =
          Suite.builder().source(EXAMPLES.resolve("suite.csv")).only("biopsies").methods(METHODS);
      SuiteResult single = suite.build().run();
      SuiteResult stored = suite.results(results).build().run();
      assertThat(stored.reused()).isEqualTo(4);
      assertThat(stored.results().doubleColumn("value").asDoubleArray())
          .containsExactly(single.results().doubleColumn("value").asDoubleArray());
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  private List<String> executorsThatEndedATask() throws IOException {
    try (Stream<Path> logs = Files.list(folder.resolve("events"))) {
      return Files.readAllLines(
              logs.filter(log -> !log.getFileName().toString().startsWith("."))
                  .findFirst()
                  .orElseThrow())
          .stream()
          .filter(event -> event.contains("\"SparkListenerTaskEnd\""))
          .map(event -> event.replaceFirst(".*?\"Executor ID\":\"(\\w+)\".*", "$1"))
          .distinct()
          .toList();
    }
  }
}
