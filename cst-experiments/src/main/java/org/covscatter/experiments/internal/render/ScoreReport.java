package org.covscatter.experiments.internal.render;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.experiments.internal.scores.Significance;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;

/** Shows the scores of an evaluation as text, as JSON and as a page. */
public record ScoreReport(Scores scores, Provenance provenance) {
  /** With more classes, a confusion matrix is too wide to read, and is left to the JSON. */
  private static final int MOST_CLASSES_SHOWN = 30;

  private static final int MOST_DOTS = 1000;

  public String toText() {
    ScoreTable table = new ScoreTable(scores, provenance);
    String confusion =
        showsConfusion()
            ? "\nTest predictions of "
                + scores.best()
                + (scores.splits().size() == 1 ? ":\n" : ", over all splits:\n")
                + table.confusion(scores.best())
            : "";
    return table.grid() + "\n" + table.explanation().replace(". ", ".\n") + "\n" + confusion;
  }

  private boolean showsConfusion() {
    return scores.data().hasClasses() && scores.data().classes().size() <= MOST_CLASSES_SHOWN;
  }

  public String toJson() {
    JsonObject methods = new JsonObject();
    scores.asked().forEach(method -> methods.put(method, json(method)));
    JsonObject against = ModelJson.object("method", scores.reference());
    against.putAll(json(scores.reference()));
    return provenance.json(
        ModelJson.object(
            "metric",
            scores.data().metric().key(),
            "methods",
            methods,
            "against",
            against,
            "skipped",
            Provenance.texts(scores.skipped(), provenance.wording())));
  }

  public Page toPage() {
    ScoreTable table = new ScoreTable(scores, provenance);
    BarPlot errors = new BarPlot(table.errorLabel());
    BarPlot differences = new BarPlot(table.errorLabel() + " minus that of " + scores.reference());
    for (String method : scores.methods()) {
      String colour = method.equals(scores.reference()) ? Svg.GREY : Svg.colour(5);
      if (!Double.isNaN(scores.mean(method))) {
        errors.add(
            method,
            colour,
            scores.mean(method),
            scores.lacksScores() ? 0 : Vectors.deviation(scores.test(method)));
      }
      if (!method.equals(scores.reference()) && !Double.isNaN(scores.mean(method))) {
        Significance test = scores.significance(method);
        differences.add(
            method,
            colour,
            scores.difference(method),
            Double.isNaN(test.low()) ? 0 : (test.high() - test.low()) / 2);
      }
    }
    Page page =
        provenance
            .startPage("Comparison of methods")
            .paragraph(table.explanation())
            .table(table.grid());
    if (!provenance.isOfSavedModel()) {
      page.figure(
          "errors",
          errors.draw(),
          "The "
              + table.errorLabel()
              + (scores.lacksScores() || scores.splits().size() == 1
                  ? " of all test rows together."
                  : ": the mean over splits, and one standard deviation to each side."));
    }
    if (scores.methods().size() > 1) {
      page.figure(
          "differences",
          differences.draw(),
          Text.format(
              "Paired differences, with their 95%% intervals where they have one. %s of 0 is better, and a whisker that crosses 0 may well be noise.",
              scores.data().metric().sign() > 0 ? "Left" : "Right"));
    }
    if (Double.isFinite(scores.overall(scores.reference()).getOrDefault("auc", Double.NaN))) {
      page.figure(
          "roc",
          roc(),
          "ROC curves from all test predictions together, each with the area under it. Chance lies on the dashed line.");
    }
    if (!provenance.groupsLeftOut().isEmpty()) {
      page.heading("The " + table.errorLabel() + " of each group").table(table.byGroup());
    }
    page.heading("Predicted against true values");
    if (showsConfusion()) {
      scores
          .methods()
          .forEach(
              method ->
                  page.paragraph(method + ", over all splits:").table(table.confusion(method)));
    } else if (!scores.data().hasClasses()) {
      Stream.of(scores.best(), scores.reference())
          .distinct()
          .forEach(
              method ->
                  page.figure(
                      "predictions of " + method,
                      scatter(method),
                      Text.format(
                          "Test predictions of %s, at most %,d of them. A perfect one lies on the line.",
                          method, MOST_DOTS)));
    }
    provenance.appendTo(page);
    return provenance.isOfSavedModel()
        ? page
        : page.heading("Each split").table(choices(table.errorLabel()));
  }

  private TextGrid choices(String errorLabel) {
    TextGrid choices = new TextGrid("method", "split", errorLabel, "chosen");
    for (String method : scores.methods()) {
      double[] test = scores.test(method);
      for (int split = 0; split < test.length; split++) {
        choices.add(
            method,
            Integer.toString(split),
            Double.isNaN(test[split]) ? "-" : Text.number(test[split]),
            Captions.settings(scores.results(method).get(split).chosen()));
      }
    }
    return choices;
  }

  private Svg roc() {
    List<String> classes = scores.data().classes();
    String taken = " taken for " + Svg.shorten(classes.get(1), 16);
    LinePlot plot =
        new LinePlot(
            "share of " + Svg.shorten(classes.get(0), 16) + taken,
            "share of " + Svg.shorten(classes.get(1), 16) + " found");
    for (String method : scores.methods()) {
      ClassScores all = scores.classScores(method);
      double[][] corners = all.roc();
      plot.add(
          Text.format("%s (%.3f)", method, all.auc()),
          Svg.colour(scores.methods().indexOf(method)),
          LinePlot.Stroke.LINE,
          thinned(corners[0]),
          thinned(corners[1]));
    }
    double[] ends = {0, 1};
    return plot.add("", Svg.INK, LinePlot.Stroke.DASHED, ends, ends).draw();
  }

  /** Returns evenly spaced values, with the first and the last, if there are too many to draw. */
  private static double[] thinned(double[] values) {
    return values.length <= MOST_DOTS
        ? values
        : Vectors.of(
            MOST_DOTS, dot -> values[(int) (dot * (values.length - 1L) / (MOST_DOTS - 1))]);
  }

  private Svg scatter(String method) {
    double[] truth =
        IntStream.range(0, scores.splits().size())
            .mapToObj(scores::truth)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] predicted =
        scores.results(method).stream()
            .flatMapToDouble(score -> Arrays.stream(score.predictions().column(0)))
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(truth).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    int[] dots = RowSampler.of(truth.length).sample(MOST_DOTS, 0);
    return new LinePlot("true", "predicted")
        .add(
            "",
            Svg.colour(5),
            LinePlot.Stroke.DOTS,
            Vectors.select(truth, dots),
            Vectors.select(predicted, dots))
        .add("", Svg.INK, LinePlot.Stroke.DASHED, ends, ends)
        .draw();
  }

  private JsonObject json(String method) {
    double[] differences = scores.differences(method);
    Significance test = scores.significance(method);
    JsonObject json =
        ModelJson.object(
            "test",
            withNulls(scores.test(method)),
            "mean",
            scores.mean(method),
            "std",
            Vectors.deviation(scores.test(method)),
            "pooled",
            scores.pooled(method),
            "validation",
            withNulls(
                scores.results(method).stream().mapToDouble(Scores.Score::validation).toArray()),
            "chosen",
            scores.results(method).stream().map(Scores.Score::chosen).toList(),
            "difference",
            ModelJson.object(
                "mean",
                scores.difference(method),
                "std",
                Vectors.deviation(differences),
                "wins",
                scores.wins(method),
                "p",
                test.p(),
                "low",
                test.low(),
                "high",
                test.high()));
    if (scores.data().hasClasses()) {
      JsonObject overall = new JsonObject();
      scores
          .overall(method)
          .forEach(
              (metric, value) -> {
                json.put(metric, withNulls(requireNonNull(scores.metrics(method).get(metric))));
                overall.put(metric, value.isNaN() ? null : value);
              });
      json.putAll(
          ModelJson.object(
              "confusion", scores.classScores(method).confusion(), "overall", overall));
    }
    return json;
  }

  private static JsonArray withNulls(double[] values) {
    JsonArray array = new JsonArray();
    Arrays.stream(values).forEach(value -> array.add(Double.isNaN(value) ? null : value));
    return array;
  }
}
