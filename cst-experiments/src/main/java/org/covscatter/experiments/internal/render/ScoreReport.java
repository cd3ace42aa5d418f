package org.covscatter.experiments.internal.render;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.scores.CorrectedTest;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.internal.math.Vectors;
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
                + ", over all splits:\n"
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
            "methods", methods, "against", against, "skipped", scores.outcome().skipped()));
  }

  public Page toPage() {
    ScoreTable table = new ScoreTable(scores, provenance);
    BarPlot errors = new BarPlot(table.errorLabel());
    BarPlot differences = new BarPlot(table.errorLabel() + " minus that of " + scores.reference());
    TextGrid choices = new TextGrid("method", "split", table.errorLabel(), "chosen");
    for (String method : scores.methods()) {
      String colour = method.equals(scores.reference()) ? Svg.GREY : Svg.colour(5);
      errors.add(
          method,
          colour,
          Vectors.mean(scores.test(method)),
          Vectors.deviation(scores.test(method)));
      if (!method.equals(scores.reference())) {
        CorrectedTest test = scores.significance(method);
        differences.add(
            method,
            colour,
            Vectors.mean(scores.differences(method)),
            Double.isNaN(test.p()) ? 0 : (test.high() - test.low()) / 2);
      }
      for (int split = 0; split < scores.splits().size(); split++) {
        Scores.Score score = scores.results(method).get(split);
        choices.add(
            method,
            Integer.toString(split),
            Text.number(score.test()),
            Captions.settings(score.chosen()));
      }
    }
    Page page =
        new Page("Comparison of methods").paragraph(table.explanation()).table(table.grid());
    page.figure(
        "errors",
        errors.draw(),
        "The "
            + table.errorLabel()
            + ": the mean over splits, and one standard deviation to each side.");
    if (scores.methods().size() > 1) {
      page.figure(
          "differences",
          differences.draw(),
          "Paired differences, with their 95% intervals. Left of 0 is better, and a whisker that crosses 0 may well be noise.");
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
    return page.heading("Each split").table(choices);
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
    int dots = Math.min(MOST_DOTS, truth.length);
    UnaryOperator<double[]> thin =
        values -> Vectors.of(dots, dot -> values[(int) ((long) dot * values.length / dots)]);
    DoubleSummaryStatistics range = Arrays.stream(truth).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    return new LinePlot("true", "predicted")
        .add("", Svg.colour(5), LinePlot.Stroke.DOTS, thin.apply(truth), thin.apply(predicted))
        .add("", Svg.INK, LinePlot.Stroke.DASHED, ends, ends)
        .draw();
  }

  private JsonObject json(String method) {
    double[] differences = scores.differences(method);
    CorrectedTest test = scores.significance(method);
    JsonObject json =
        ModelJson.object(
            "test",
            scores.test(method),
            "mean",
            Vectors.mean(scores.test(method)),
            "std",
            Vectors.deviation(scores.test(method)),
            "pooled",
            scores.pooled(method),
            "validation",
            scores.results(method).stream().map(Scores.Score::validation).toList(),
            "chosen",
            scores.results(method).stream().map(Scores.Score::chosen).toList(),
            "difference",
            ModelJson.object(
                "mean",
                Vectors.mean(differences),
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
    scores.metrics(method).entrySet().stream()
        .skip(1)
        .forEach(
            metric ->
                json.put(
                    metric.getKey(),
                    Arrays.stream(metric.getValue())
                        .mapToObj(value -> Double.isNaN(value) ? null : value)
                        .toList()));
    if (scores.data().hasClasses()) {
      json.put("confusion", scores.confusion(method));
    }
    return json;
  }
}
