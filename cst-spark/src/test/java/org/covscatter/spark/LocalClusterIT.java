package org.covscatter.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covscatter.spi.Nonlinearity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Submits a job, with the jars that the build ships, to two executor processes on loopback. */
@EnabledIfSystemProperty(
    named = "cst.test.thorough",
    matches = "true",
    disabledReason = "it starts a cluster, so only -Pthorough runs it")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = Frames.NEEDS_WINUTILS)
class LocalClusterIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void pluginsAndNativeLibrariesLoadOnExecutorsAndRetriesChangeNothing() throws Exception {
    submit(
        "local-cluster.log",
        "--jars",
        TARGET + "/jars/*",
        "--class",
        ClusterJob.class.getName(),
        applicationJar().toString());
  }

  /** Runs spark-submit, and requires that the job succeeds. */
  static void submit(String logName, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", sparkJars() + "/*", "org.apache.spark.deploy.SparkSubmit"));
    for (String setting :
        List.of(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "spark.cores.max=2",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=120s")) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(List.of(arguments));
    Path log = TARGET.resolve(logName);
    Process submit =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(submit.waitFor(10, TimeUnit.MINUTES)).as("the job ends; see %s", log).isTrue();
      assertThat(submit.exitValue()).as("the job's status; see %s", log).isZero();
    } finally {
      submit.descendants().forEach(ProcessHandle::destroyForcibly);
      submit.destroyForcibly();
    }
  }

  /** Makes SPARK_HOME/jars of the class path without this project's jars, which must be shipped. */
  private static Path sparkJars() throws IOException {
    Path jars = Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    for (File stale : jars.toFile().listFiles()) {
      Files.delete(stale.toPath());
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar")
          && Stream.of("jars", "suite-jars")
              .noneMatch(
                  shipped -> Files.exists(TARGET.resolve(shipped).resolve(jar.getFileName())))) {
        Files.copy(jar, jars.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return jars;
  }

  private Path applicationJar() throws IOException {
    Path jar = folder.resolve("application.jar");
    Path classes = TARGET.resolve("test-classes");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(
            new ZipEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, out);
      }
      out.putNextEntry(new ZipEntry("META-INF/services/" + Nonlinearity.class.getName()));
      out.write(ClusterJob.Softsign.class.getName().getBytes(UTF_8));
    }
    return jar;
  }
}
