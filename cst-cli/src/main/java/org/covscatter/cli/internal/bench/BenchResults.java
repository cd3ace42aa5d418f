package org.covscatter.cli.internal.bench;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.bench.internal.Harness;
import org.covscatter.bench.internal.Timed;
import org.covscatter.bench.internal.Timings;
import org.covscatter.bench.internal.Workload;
import org.covscatter.cli.internal.console.CommandNote;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.settings.Version;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Flags;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/** What {@code cst bench} prints. */
public record BenchResults(
    double gemmRate, List<Timings> measurements, Optional<EarlierRun> earlier) {

  public String toText() {
    List<String> lines = new ArrayList<>();
    notes().forEach(note -> lines.add(Message.NOTE_PREFIX + note.text(Flags.WORDING)));
    lines.add(table().toString());
    lines.addAll(remarks());
    return String.join("\n", lines) + "\n";
  }

  TextGrid table() {
    List<String> headings =
        new ArrayList<>(
            List.of(
                "workload",
                "shape",
                "transform",
                "ms",
                "NumPy ms",
                "speed-up",
                "range",
                "of dgemm"));
    earlier.ifPresent(run -> headings.addAll(List.of("earlier ms", "earlier speed-up")));
    TextGrid grid = new TextGrid(headings.toArray(String[]::new));
    for (Timings result : measurements) {
      Workload workload = result.workload();
      List<Double> ratios = result.ratios();
      double share = result.shareOf(gemmRate);
      List<String> cells =
          new ArrayList<>(
              List.of(
                  workload.name(),
                  workload.rows() + " x " + workload.features(),
                  describe(result, true),
                  milliseconds(Timings.median(result.seconds())),
                  milliseconds(Timings.median(result.peerSeconds())),
                  times(Timings.median(ratios)),
                  ratios.isEmpty()
                      ? "-"
                      : Text.format("%.2f-%.2f", Collections.min(ratios), Collections.max(ratios)),
                  Double.isNaN(share) ? "-" : Text.format("%.0f%%", 100 * share)));
      if (earlier.isPresent()) {
        EarlierRun.Figures before = earlier.get().find(workloadKeys(result));
        cells.addAll(List.of(milliseconds(before.seconds()), times(before.ratio())));
      }
      grid.add(cells.toArray(String[]::new));
    }
    return grid;
  }

  /** Names a transform, with all that tells it from the others of this run. */
  String describe(Timings result, boolean withLayers) {
    Timed timed = result.workload().timed();
    Settings settings = result.workload().settings();
    List<String> words = new ArrayList<>();
    if (timed.takesFamily()) {
      words.add(spec(Setting.WAVELETS, settings));
    }
    if (!timed.isStudy()) {
      words.add("J" + settings.scales() + (withLayers ? " L" + settings.layers() : ""));
      words.add(spec(Setting.AGGREGATION, settings));
      for (Setting setting :
          List.of(Setting.OPERATOR, Setting.NONLINEARITY, Setting.PRUNING, Setting.ESTIMATOR)) {
        if (!setting.of(settings).equals(setting.standard())
            || variesInRun(other -> setting.of(other.workload().settings()))) {
          words.add(spec(setting, settings));
        }
      }
    }
    if (variesInRun(other -> other.harness().backend())) {
      words.add(result.harness().backend());
    }
    if (variesInRun(other -> other.harness().precision())) {
      words.add(result.harness().precisionName());
    }
    return Stream.of(String.join(" ", words), timed.description())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Returns a plugin's name, or its whole spec where that name would be ambiguous. */
  private String spec(Setting setting, Settings settings) {
    String spec = setting.of(settings).toString();
    String name = Spec.parse(spec).name();
    boolean shared =
        measurements.stream()
            .map(other -> setting.of(other.workload().settings()).toString())
            .anyMatch(other -> !other.equals(spec) && Spec.parse(other).name().equals(name));
    Plugin defaultPlugin = Plugins.resolve(setting.pluginKind().orElseThrow(), name);
    return shared || !spec.equals(defaultPlugin.spec().toString()) ? spec : name;
  }

  private boolean variesInRun(Function<Timings, Object> aspect) {
    return measurements.stream().map(aspect).distinct().count() > 1;
  }

  /** What a reader must know before the table. */
  List<Note> notes() {
    return measurements.get(0).harness().jmh().quick()
        ? List.of(Note.of(CommandNote.QUICK_BENCHMARK, "with --quick, these times mean nothing."))
        : List.of();
  }

  List<String> remarks() {
    Harness harness = measurements.get(0).harness();
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "dgemm, a plain matrix product: %.1f GFLOPS on %s.",
            gemmRate / 1e9, Text.count(harness.threads(), "thread")));
    lines.add(
        "'of dgemm' counts a dense, unpruned transform's operations, so it passes 100% where work is saved.");
    measurements.stream()
        .flatMap(result -> result.whyNoPeer().stream())
        .distinct()
        .forEach(reason -> lines.add("No NumPy time: " + reason + "."));
    earlier.ifPresent(run -> lines.add(run.remark(harness.threads())));
    return lines;
  }

  public String toJson() {
    JsonArray workloads = new JsonArray();
    for (Timings result : measurements) {
      JsonObject json = workloadKeys(result);
      json.putAll(
          ModelJson.object(
              "withFit", result.workload().timed().includesFit(),
              "seconds", Timings.median(result.seconds()),
              "peerSeconds", Timings.median(result.peerSeconds()),
              "peerObstacle", result.whyNoPeer().orElse(null),
              "ratio", Timings.median(result.ratios()),
              "dgemmShare", result.shareOf(gemmRate),
              "rounds",
                  ModelJson.object(
                      "seconds", result.seconds(), "peerSeconds", result.peerSeconds())));
      earlier
          .map(run -> run.find(json))
          .ifPresent(
              before ->
                  json.put(
                      "earlier",
                      ModelJson.object("seconds", before.seconds(), "ratio", before.ratio())));
      workloads.add(json);
    }
    Harness first = measurements.get(0).harness();
    return JsonWriter.string(
        ModelJson.object(
            "library", Version.current(),
            "java", Runtime.version().toString(),
            "backend", first.backend(),
            "threads", first.threads(),
            "precision", first.precisionName(),
            "quick", first.jmh().quick(),
            "dgemmGflops", gemmRate / 1e9,
            "workloads", workloads));
  }

  /** Returns the keys that say what was timed. */
  private static JsonObject workloadKeys(Timings result) {
    Workload workload = result.workload();
    return ModelJson.object(
        "name", workload.name(),
        "rows", workload.rows(),
        "features", workload.features(),
        "timed", workload.timed().key(),
        "settings", ModelJson.settings(workload.settings()),
        "backend", result.harness().backend(),
        "precision", result.harness().precisionName());
  }

  private static String milliseconds(double seconds) {
    return Double.isNaN(seconds) ? "-" : Text.number(1000 * seconds);
  }

  private static String times(double ratio) {
    return Double.isNaN(ratio) ? "-" : Text.format("%.2fx", ratio);
  }
}
