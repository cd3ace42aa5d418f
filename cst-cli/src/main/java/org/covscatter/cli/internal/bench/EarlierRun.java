package org.covscatter.cli.internal.bench;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.covscatter.InvalidInputException;
import org.covscatter.bench.internal.Timed;
import org.covscatter.internal.words.Text;

/** The JSON of an earlier {@code cst bench}, of this version or an older one. */
public final class EarlierRun {
  private static final List<String> WHAT_WAS_TIMED =
      List.of("rows", "features", "timed", "settings", "backend", "precision");

  private final JsonObject run;
  private final List<JsonObject> workloads = new ArrayList<>();

  /** A workload's median time and speed-up. Each is NaN if the run has none. */
  record Figures(double seconds, double ratio) {}

  private EarlierRun(JsonObject run) {
    this.run = run;
    for (Object entry : run.getArray("workloads", new JsonArray())) {
      if (entry instanceof JsonObject workload && workload.isNumber("seconds")) {
        // Version 0.1.0 had one backend and precision in a run, and timed two kinds of work.
        workload.putIfAbsent("backend", run.get("backend"));
        workload.putIfAbsent("precision", run.get("precision"));
        workload.putIfAbsent(
            "timed",
            (workload.getBoolean("withFit") ? Timed.FIT_AND_TRANSFORM : Timed.TRANSFORM).key());
        workloads.add(workload);
      }
    }
  }

  public static EarlierRun read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw InvalidInputException.of("can't read %s: there is no such file", file);
    }
    String problem = file + " is not the output of 'cst bench --json'";
    try (InputStream in = Files.newInputStream(file)) {
      EarlierRun earlier = new EarlierRun(JsonParser.object().from(in));
      if (earlier.workloads.isEmpty()) {
        throw new InvalidInputException(problem + ": it has no timed workloads");
      }
      return earlier;
    } catch (JsonParserException e) {
      throw new InvalidInputException(problem + ": " + e.getMessage(), e);
    }
  }

  /** Finds the workload that timed the same work, whatever its name. */
  Figures find(JsonObject wanted) {
    return workloads.stream()
        .filter(
            workload ->
                WHAT_WAS_TIMED.stream()
                    .allMatch(key -> Objects.equals(workload.get(key), wanted.get(key))))
        .map(
            workload ->
                new Figures(workload.getDouble("seconds"), workload.getDouble("ratio", Double.NaN)))
        .findFirst()
        .orElse(new Figures(Double.NaN, Double.NaN));
  }

  String remark(int threads) {
    return Text.format(
        "Earlier: version %s, %.1f GFLOPS on %s%s. %s",
        Text.printable(run.getString("library", "unknown")),
        run.getDouble("dgemmGflops", Double.NaN),
        Text.count(run.getInt("threads"), "thread"),
        run.getBoolean("quick") ? ", with --quick" : "",
        run.getInt("threads") == threads
            ? "Between runs, trust speed-ups over times."
            : "This run has another number of threads.");
  }
}
