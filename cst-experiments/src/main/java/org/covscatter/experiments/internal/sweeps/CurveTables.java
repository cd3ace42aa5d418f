package org.covscatter.experiments.internal.sweeps;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.render.TableFormats;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** An experiment's curves as one table, for a spreadsheet or a paper. */
record CurveTables(List<Panel> panels) {
  private record Line(Panel panel, String method, Sweep.Metric metric, List<double[]> values) {}

  void write(Path file, Provenance provenance) throws IOException {
    Sweep sweep = panels.get(0).curves().sweep();
    TableFormats.writeSections(
        file,
        () -> exact(sweep),
        rounded(),
        Text.format(
            "%s Each column is for one value of: %s. Cells are means over %s.",
            sweep.description(), sweep.axis().label(), provenance.protocol()));
  }

  private List<Line> lines(Panel panel) {
    List<Line> lines = new ArrayList<>();
    List<Sweep.Metric> metrics = panel.curves().sweep().metrics();
    for (Sweep.Metric metric : metrics) {
      panel
          .curves()
          .traces()
          .forEach(
              (method, splits) ->
                  lines.add(
                      new Line(
                          panel,
                          method,
                          metric,
                          panel.curves().values(splits, metrics.indexOf(metric)))));
    }
    return lines;
  }

  private Table exact(Sweep sweep) {
    Table table =
        Table.create(
            "curves",
            StringColumn.create("data"),
            StringColumn.create("method"),
            StringColumn.create("metric"),
            DoubleColumn.create(sweep.axis().key()),
            DoubleColumn.create("mean"),
            DoubleColumn.create("std"));
    for (Line line : panels.stream().flatMap(panel -> lines(panel).stream()).toList()) {
      for (int point = 0; point < line.values().size(); point++) {
        Row row = table.appendRow();
        row.setString(0, line.panel().title());
        row.setString(1, line.method());
        row.setString(2, line.metric().key());
        row.setDouble(3, line.panel().curves().sweep().points().get(point));
        row.setDouble(4, Vectors.mean(line.values().get(point)));
        row.setDouble(5, Vectors.deviation(line.values().get(point)));
      }
    }
    return panels.size() == 1 ? table.removeColumns(0) : table;
  }

  /**
   * Each panel starts with a row of its own points, which differ between tables of different sizes.
   */
  private List<List<List<String>>> rounded() {
    int width =
        1
            + panels.stream()
                .mapToInt(panel -> panel.curves().sweep().points().size())
                .max()
                .orElseThrow();
    List<List<List<String>>> sections = new ArrayList<>();
    for (Panel panel : panels) {
      List<List<String>> rows = new ArrayList<>();
      sections.add(rows);
      Sweep sweep = panel.curves().sweep();
      rows.add(
          row(
              (panel.title().isEmpty() ? "" : panel.title() + ": ") + sweep.axis().label(),
              sweep.points().stream().map(Text::number),
              width));
      lines(panel)
          .forEach(
              line ->
                  rows.add(
                      row(
                          line.method() + ", " + line.metric().label(),
                          line.values().stream().map(values -> Curves.brief(Vectors.mean(values))),
                          width)));
    }
    return sections;
  }

  private static List<String> row(String first, Stream<String> cells, int width) {
    return Stream.concat(Stream.concat(Stream.of(first), cells), Stream.generate(() -> ""))
        .limit(width)
        .toList();
  }
}
