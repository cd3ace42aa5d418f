package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.Report;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;

/** Runs one of the paper's experiments, and reports it. */
public record Experiment(String name, List<Panel> panels, Provenance provenance) implements Report {
  private static final List<String> NAMES =
      List.of("stability", "pruning", "labels", "aggregation", "tails");
  private static final List<Double> TAILS = List.of(0.1, 0.5, 0.9);

  /** The curves on one data set. Only {@code tails} has several, each with its spectrum. */
  record Panel(String title, Curves curves, List<Double> spectrum) {}

  /** Returns the baselines that the paper draws beside the transforms. */
  public static List<String> baselines(String name) {
    if (!NAMES.contains(name)) {
      throw InvalidInputException.of(
          "unknown experiment '%s'; there are %s", name, String.join(", ", NAMES));
    }
    return switch (name) {
      case "stability", "tails" -> List.of("ridge", "pca", "vnn");
      case "aggregation" -> List.of("ridge");
      default -> List.of("ridge", "pca");
    };
  }

  /**
   * Runs the named experiment. If {@code ownData}, the runner holds the user's table, which {@code
   * tails} shows beside the synthetic ones.
   */
  public static Report run(
      String name,
      SplitRunner runner,
      boolean ownData,
      List<String> typed,
      SearchSpace given,
      Provenance provenance) {
    boolean aggregated = name.equals("aggregation");
    boolean varyingLabels = aggregated || name.equals("labels");
    if (!varyingLabels) {
      Stream<SearchSpace> spaces =
          Stream.concat(
              Stream.of(given), typed.stream().map(spec -> Methods.resolve(spec, given).space()));
      if (spaces.anyMatch(space -> !space.texts("pruning", "none").equals(List.of("none")))) {
        throw InvalidInputException.of(
            "the %s experiment starts from unpruned trees; give no pruning setting", name);
      }
    }
    SearchSpace grid = aggregated ? given.orElse("aggregation", "mean") : given;
    if (name.equals("stability") || name.equals("tails")) {
      // Default to one operator. The two differ much in stability, which validation error doesn't
      // show, so a search would mix them across splits.
      grid = grid.orElse("operator", "inverted");
    }
    Map<String, Method.Search> methods = Methods.create(typed, grid);
    List<Panel> panels;
    if (name.equals("tails") && runner.compute().graph().isPresent()) {
      throw new InvalidInputException(
          "the tails experiment has synthetic columns of its own, and takes no graph");
    } else if (name.equals("tails")) {
      panels = tails(runner, ownData, methods);
    } else {
      Sweep sweep =
          varyingLabels
              ? LabelsSweep.on(runner.data(), runner.splits(), aggregated, grid)
              : name.equals("pruning")
                  ? new PruningSweep(Sweep.error(runner.data()))
                  : StabilitySweep.on(runner.data(), runner.splits());
      panels = List.of(new Panel("", Curves.of(sweep, runner, methods), List.of()));
    }
    Map<String, String> failures = new LinkedHashMap<>();
    panels.forEach(panel -> failures.putAll(panel.curves().failures()));
    return new Experiment(
        name,
        panels,
        provenance
            .withFailures(failures)
            .withNotes(panels.stream().flatMap(panel -> panel.curves().notes().stream()).toList()));
  }

  private static List<Panel> tails(
      SplitRunner own, boolean ownData, Map<String, Method.Search> methods) {
    int count = TAILS.size() + (ownData ? 1 : 0);
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < count; i++) {

      boolean synthetic = i < TAILS.size();
      Dataset data = synthetic ? Dataset.synthetic(TAILS.get(i), own.seed()) : own.data();
      List<Split> splits =
          synthetic ? Split.random(data, own.splits().size(), own.seed()) : own.splits();
      SplitRunner runner =
          new SplitRunner(data, splits, own.seed(), own.compute(), own.progress())
              .during((double) i / count, (i + 1.0) / count);
      Matrix rows = data.select(data.allRows(), data.fillFrom(data.allRows()));
      double[] variances =
          own.compute()
              .builder()
              .layers(1)
              .standardize(false)
              .build()
              .fit(rows)
              .spectrum()
              .variances();
      panels.add(
          new Panel(
              synthetic ? "tail " + TAILS.get(i) : "your table",
              Curves.of(StabilitySweep.on(data, splits), runner, methods),
              Arrays.stream(variances).mapToObj(variance -> variance / variances[0]).toList()));
    }
    return panels;
  }

  @Override
  public List<String> notes() {
    return provenance.notes();
  }

  @Override
  public Map<String, String> failures() {
    return provenance.failures();
  }

  @Override
  public String toText() {
    StringBuilder text = new StringBuilder(sweep().description().replace(". ", ".\n")).append('\n');
    for (Panel panel : panels) {
      for (int metric = 0; metric < sweep().metrics().size(); metric++) {
        text.append('\n').append(caption(panel, metric)).append(" (mean over splits)\n");
        text.append(panel.curves().table(metric));
      }
    }
    return text.toString();
  }

  @Override
  public String toJson() {
    JsonObject json = ModelJson.object("experiment", name);
    if (panels.size() == 1) {
      json.putAll(panels.get(0).curves().toJson());
    } else {
      JsonObject datasets = new JsonObject();
      for (Panel panel : panels) {
        JsonObject curves = panel.curves().toJson();
        curves.put("spectrum", panel.spectrum());
        datasets.put(panel.title(), curves);
      }
      json.put("datasets", datasets);
    }
    return provenance.json(json);
  }

  @Override
  public void writeReport(Path file) throws IOException {
    page().write(file);
  }

  @Override
  public void writeFigures(Path folder) throws IOException {
    page().writeFigures(folder);
  }

  @Override
  public void writeTable(Path file) throws IOException {
    new CurveTables(panels).write(file, provenance);
  }

  private Page page() {
    Page page = provenance.startPage("Experiment: " + name).paragraph(sweep().description());
    page.paragraph(
        "Lines and tables give the mean over splits. Bands reach one standard deviation to each side, within the splits' range.");
    if (panels.size() > 1) {
      page.figure(
          "spectra",
          spectra(),
          "The covariances' eigenvalues, before standardising. A heavier tail puts them closer together.");
    }
    for (Panel panel : panels) {
      if (panels.size() > 1) {
        page.heading(panel.title());
      }
      for (int metric = 0; metric < sweep().metrics().size(); metric++) {
        page.figure(
                name + " " + panel.title() + " " + sweep().metrics().get(metric).key(),
                panel.curves().plot(metric),
                caption(panel, metric) + ".")
            .table(panel.curves().table(metric));
      }
      page.table(panel.curves().choices());
    }
    provenance.appendTo(page);
    return page;
  }

  private Sweep sweep() {
    return panels.get(0).curves().sweep();
  }

  private String caption(Panel panel, int metric) {
    String text =
        (panel.title().isEmpty() ? "" : panel.title() + ": ")
            + panel.curves().sweep().metrics().get(metric).label()
            + ", by "
            + sweep().axis().label();
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  private Svg spectra() {
    LinePlot plot = new LinePlot("component", "share of the largest eigenvalue");
    for (int i = 0; i < panels.size(); i++) {
      double[] y =
          panels.get(i).spectrum().stream().limit(100).mapToDouble(share -> share).toArray();
      plot.add(
          panels.get(i).title(),
          Svg.colour(i),
          LinePlot.Stroke.MARKED,
          IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(),
          y);
    }
    return plot.draw();
  }
}
