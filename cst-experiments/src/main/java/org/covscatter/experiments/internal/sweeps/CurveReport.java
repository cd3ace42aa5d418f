package org.covscatter.experiments.internal.sweeps;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;

/** Shows an experiment's curves as text, as JSON, as a page and as a table. */
public record CurveReport(String name, List<Panel> panels, Provenance provenance) {
  /** Adds the panels' notes and failures to what is known of the run. */
  public static CurveReport of(Experiment experiment, List<Panel> panels, Provenance provenance) {
    Provenance complete = provenance;
    for (Panel panel : panels) {
      complete = complete.withFailures(panel.curves().failures()).withNotes(panel.curves().notes());
    }
    return new CurveReport(experiment.key(), panels, complete);
  }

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

  public void writeTable(Path file) throws IOException {
    new CurveTables(panels).write(file, provenance);
  }

  public Page toPage() {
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
