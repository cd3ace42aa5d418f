package org.covscatter.bench.internal;

import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.covscatter.Precision;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.Setting;

/**
 * Times this library in one configuration.
 *
 * @param backend the spec of the backend to time
 * @param precision the tree's arithmetic
 * @param threads the cores to use
 * @param plugins more jars to find plugins in
 * @param launcher the program and arguments that start the {@code cst} command
 */
public record Harness(
    String backend,
    Precision precision,
    int threads,
    List<Path> plugins,
    List<String> launcher,
    Jmh jmh) {

  Processes.TimedRun measure(Workload workload, WorkloadFiles files) throws IOException {
    if (workload.timed() == Timed.COMMAND || workload.timed().isStudy()) {
      List<String> arguments = new ArrayList<>(launcher);
      arguments.addAll(
          workload.timed().isStudy()
              ? new StudyProcesses(workload, files, jmh.quick()).libraryArguments()
              : transformArguments(workload, files));
      arguments.addAll(List.of("--backend=" + backend, "--threads=" + threads));
      plugins.forEach(plugin -> arguments.add("--plugins=" + plugin));
      return Processes.median(new ProcessBuilder(arguments), jmh.quick());
    }
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("settings", JsonWriter.string(ModelJson.settings(workload.settings())));
    parameters.put("backend", backend);
    parameters.put("threads", threads);
    parameters.put("rows", workload.rows());
    parameters.put("fitRows", workload.fitRows());
    parameters.put("features", workload.features());
    parameters.put("precision", precision);
    parameters.put(
        "plugins",
        plugins.stream()
            .map(path -> path.toAbsolutePath().toString())
            .collect(Collectors.joining("\n")));
    return new Processes.TimedRun(
        jmh.seconds(TransformBenchmark.class, workload.timed().key(), parameters), "");
  }

  /** Returns the machine's {@code dgemm} rate, in operations a second. */
  public double gemmRate() {
    return 2
        * Math.pow(GemmBenchmark.SIZE, 3)
        / new Jmh(List.of(), jmh.quick(), line -> {})
            .seconds(GemmBenchmark.class, "multiply", Map.of("threads", threads));
  }

  /** Returns the precision as the command line spells it. */
  public String precisionName() {
    return precision.name().toLowerCase(Locale.ROOT);
  }

  private List<String> transformArguments(Workload workload, WorkloadFiles files)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "transform",
                files.table().toString(),
                "--out=" + files.output(),
                "--precision=" + precisionName()));
    for (Setting setting : Setting.values()) {
      Object value = setting.of(workload.settings());
      if (!(value instanceof Boolean on)) {
        arguments.add("--" + setting.key() + "=" + value);
      } else if (!on) {
        arguments.add("--no-" + setting.key());
      }
    }
    return arguments;
  }
}
