package org.covscatter.cli.internal.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;

/** The demo's findings, as text and as a page. */
public record DemoReport(List<TableFindings> tables) {
  private static final int LINE_LENGTH = 100;

  private static final String INTRODUCTION =
      "A covariance scattering transform (CST) runs each row of a table through a tree of wavelet filters on the columns' covariance. Like PCA, it needs no labels. This demo tries it on two kinds of table.";

  private static final String METHODS =
      Text.format(
          "Each method learns the classes from a tenth of the rows, chooses its settings on a fifth, and is tested on another fifth, in %d random splits. ridge is linear in the columns, pca is linear in their principal components, and krr is kernel ridge regression. local finds each column's neighbours from the covariance, runs five CSTs on that graph, and averages them with krr. So the difference between local and krr is what scattering adds. No method is told how the columns are arranged.",
          TableFindings.SPLITS);

  private static final String DRIFT =
      Text.format(
          "How far do the features move when the covariance is estimated from only a few rows? This is their mean squared change, as a share of their mean square, over %d random draws. PCA has %d components, with their signs aligned. The other lines are CSTs on the covariance itself, with different wavelet families, and without their copy of the input, which can't move.",
          FeatureDrift.DRAWS, FeatureDrift.COMPONENTS);

  private static final String ADVICE =
      "Expect scattering to help where the columns have neighbours, as in curves, spectra, recordings and images, and not where the classes differ in the levels of unrelated columns. To learn which kind your own table is, run one of the commands above on it.";

  public String toText() {
    List<String> parts = new ArrayList<>(List.of(wrap(INTRODUCTION), "PREDICTION", wrap(METHODS)));
    for (TableFindings table : tables) {
      parts.addAll(
          List.of(
              wrap(table.description()),
              wrap(table.graph().facts()),
              scoreGrid(table).toString().stripTrailing(),
              table.command()));
    }
    parts.addAll(
        List.of("STABILITY", wrap(DRIFT), driftGrid().toString().stripTrailing(), "IN SHORT"));
    conclusions().forEach(sentence -> parts.add(wrap(sentence)));
    return String.join("\n\n", parts) + "\n";
  }

  public Page toPage() {
    Page page = new Page("Covariance scattering on two kinds of table").paragraph(INTRODUCTION);
    page.heading("Prediction").paragraph(METHODS);
    for (TableFindings table : tables) {
      String name = table.table().label();
      page.paragraph(table.description())
          .paragraph(table.graph().facts())
          .figure("neighbours in " + name, table.graph().draw(), table.graph().caption())
          .figure(
              "errors on " + name,
              errorPlot(table),
              "The error rates on the " + name + ". Only the blue method uses scattering.")
          .table(scoreGrid(table))
          .code(table.command());
    }
    page.heading("Stability").paragraph(DRIFT);
    for (TableFindings table : tables) {
      String name = table.table().label();
      page.figure(
          "drift on " + name,
          driftPlot(table.drift()),
          "The change of the features on the " + name + ". Lower is more stable.");
    }
    page.table(driftGrid()).heading("In short");
    conclusions().forEach(page::paragraph);
    return page;
  }

  private List<String> conclusions() {
    List<String> sentences = new ArrayList<>();
    tables.forEach(table -> sentences.add(table.conclusion()));
    sentences.add(
        Text.format("Suppose that the covariance comes from only %d rows. ", FeatureDrift.FEW_ROWS)
            + tables.stream()
                .map(
                    table ->
                        "On the " + table.table().label() + ", " + table.drift().inWords() + ".")
                .collect(Collectors.joining(" ")));
    sentences.add(ADVICE);
    return sentences;
  }

  private static TextGrid scoreGrid(TableFindings table) {
    String reference = TableFindings.WITHOUT_SCATTERING;
    TextGrid grid = new TextGrid("method", "error rate", "minus " + reference, "95% interval");
    table
        .scores()
        .forEach(
            (method, score) -> {
              boolean compared = !method.equals(reference);
              grid.add(
                  method,
                  Text.format("%.3f", score.error()),
                  compared ? Text.format("%+.3f", score.difference()) : "",
                  compared ? Text.format("%+.3f to %+.3f", score.low(), score.high()) : "");
            });
    return grid;
  }

  private static Svg errorPlot(TableFindings table) {
    BarPlot plot = new BarPlot("error rate");
    table
        .scores()
        .forEach(
            (method, score) ->
                plot.add(
                    method,
                    method.equals(TableFindings.WITH_SCATTERING) ? Svg.colour(0) : Svg.GREY,
                    score.error(),
                    0));
    return plot.draw();
  }

  private TextGrid driftGrid() {
    TextGrid grid =
        new TextGrid(cells("table", "method", FeatureDrift.SIZES.stream().map(n -> n + " rows")));
    for (TableFindings table : tables) {
      table
          .drift()
          .changes()
          .forEach(
              (method, changes) ->
                  grid.add(
                      cells(
                          table.table().label(),
                          method,
                          changes.stream().map(c -> Text.format("%.1f%%", 100 * c)))));
    }
    return grid;
  }

  private static String[] cells(String table, String method, Stream<String> rest) {
    return Stream.concat(Stream.of(table, method), rest).toArray(String[]::new);
  }

  private static Svg driftPlot(FeatureDrift drift) {
    LinePlot plot = new LinePlot("rows behind the covariance", "change, in percent").including(0);
    double[] sizes = FeatureDrift.SIZES.stream().mapToDouble(size -> size).toArray();
    int series = 0;
    for (Map.Entry<String, List<Double>> method : drift.changes().entrySet()) {
      double[] percent = method.getValue().stream().mapToDouble(c -> 100 * c).toArray();
      plot.add(method.getKey(), Svg.colour(series++), LinePlot.Stroke.MARKED, sizes, percent);
    }
    return plot.draw();
  }

  private static String wrap(String paragraph) {
    return paragraph.replaceAll("(.{1," + LINE_LENGTH + "})(?: |$)", "$1\n").stripTrailing();
  }
}
