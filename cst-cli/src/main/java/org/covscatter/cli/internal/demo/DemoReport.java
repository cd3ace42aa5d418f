package org.covscatter.cli.internal.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covscatter.experiments.Evaluation;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;
import tech.tablesaw.api.Row;

/**
 * The demo's findings, as text and as a page.
 *
 * @param reference the method that the others were compared with
 * @param command the command that repeats the comparison
 */
public record DemoReport(
    Sonar sonar, FeatureDrift drift, Evaluation evaluation, String reference, String command) {
  private static final String METHODS =
      """
      pca and each wavelet family feed a linear readout, and ridge is that readout alone. krr is
      kernel ridge regression, the rival to beat. ensemble averages kernels on the columns and on
      CSTs, and ensemble:layers=1 is the same without CSTs. Its grid was chosen partly on this table.""";

  /** A method's error rate, and its paired difference from the reference with a 95% interval. */
  private record Score(String method, double error, double difference, double low, double high) {}

  public String toText() {
    return String.join(
        "\n\n",
        introduction(),
        driftQuestion(),
        driftTable().toString().stripTrailing(),
        scoreQuestion(),
        scoreTable().toString().stripTrailing(),
        METHODS,
        verdict(),
        "Repeat the comparison, or run it on a table of your own:\n  " + command + "\n");
  }

  public Page toPage() {
    return new Page("Covariance scattering on sonar echoes")
        .paragraph(introduction())
        .heading("Stability")
        .paragraph(driftQuestion())
        .figure("drift", driftPlot(), "The change of the features. Lower is more stable.")
        .table(driftTable())
        .heading("Prediction")
        .paragraph(scoreQuestion())
        .table(scoreTable())
        .paragraph(METHODS)
        .figure(
            "differences",
            scorePlot(),
            "Paired differences, with 95% intervals that allow for the rows that folds share."
                + " Left of 0 is better.")
        .paragraph(verdict())
        .paragraph("This repeats the comparison. Add --report for each fold and its settings.")
        .code(command);
  }

  private String introduction() {
    return Text.format(
        """
        A covariance scattering transform (CST) runs each row of a table through a tree of wavelet
        filters on the columns' covariance. Like PCA, it needs no labels.
        This table has %d sonar echoes in %d frequency bands, each from metal or from rock.
        %s""",
        sonar.echoes().rows(), sonar.echoes().columns(), Sonar.CREDIT);
  }

  private static String driftQuestion() {
    return Text.format(
        """
        How far do the features move when the covariance comes from only some rows? This is their
        mean squared change as a share of their mean square, over %d random draws. PCA has %d
        components, with their signs aligned. A CST's copy of its input is not counted.""",
        FeatureDrift.DRAWS, FeatureDrift.COMPONENTS);
  }

  private TextGrid driftTable() {
    TextGrid grid =
        new TextGrid(cells("method", FeatureDrift.SIZES.stream().map(n -> n + " rows")));
    drift
        .changes()
        .forEach(
            (method, changes) ->
                grid.add(cells(method, changes.stream().map(c -> Text.format("%.1f%%", 100 * c)))));
    return grid;
  }

  private static String[] cells(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
  }

  private Svg driftPlot() {
    LinePlot plot = new LinePlot("rows behind the covariance", "change, in percent").including(0);
    double[] sizes = FeatureDrift.SIZES.stream().mapToDouble(size -> size).toArray();
    int series = 0;
    for (String method : drift.changes().keySet()) {
      double[] percent =
          drift.changes().getOrDefault(method, List.of()).stream()
              .mapToDouble(c -> 100 * c)
              .toArray();
      plot.add(method, Svg.colour(series++), LinePlot.Stroke.MARKED, sizes, percent);
    }
    return plot.draw();
  }

  private String scoreQuestion() {
    return Text.format(
        "Do the features tell metal from rock? These are error rates in %d-fold cross-validation.",
        evaluation.scores(reference).length);
  }

  private List<Score> scores() {
    List<Score> scores = new ArrayList<>();
    for (Row row : evaluation.summary()) {
      scores.add(
          new Score(
              row.getString("method"),
              row.getDouble("mean"),
              row.getDouble("difference"),
              row.getDouble("low"),
              row.getDouble("high")));
    }
    return scores;
  }

  private Stream<Score> rivals() {
    return scores().stream().filter(score -> !score.method().equals(reference));
  }

  private TextGrid scoreTable() {
    TextGrid grid = new TextGrid("method", "error rate", "minus " + reference, "95% interval");
    for (Score score : scores()) {
      boolean compared = !score.method().equals(reference);
      grid.add(
          score.method(),
          Text.format("%.3f", score.error()),
          compared ? Text.format("%+.3f", score.difference()) : "",
          compared ? Text.format("%+.3f to %+.3f", score.low(), score.high()) : "");
    }
    return grid;
  }

  private Svg scorePlot() {
    BarPlot plot = new BarPlot("error rate minus that of " + reference);
    rivals()
        .forEach(
            score ->
                plot.add(
                    score.method(),
                    Svg.colour(5),
                    score.difference(),
                    (score.high() - score.low()) / 2));
    return plot.draw();
  }

  private String verdict() {
    return Text.format(
        "Clearly better than %s: %s. Clearly worse: %s.\nAny other difference may be noise.",
        reference, rivalsWith(score -> score.high() < 0), rivalsWith(score -> score.low() > 0));
  }

  private String rivalsWith(Predicate<Score> finding) {
    List<String> methods = rivals().filter(finding).map(Score::method).toList();
    return methods.isEmpty() ? "none" : String.join(", ", methods);
  }
}
