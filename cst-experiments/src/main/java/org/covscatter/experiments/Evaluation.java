package org.covscatter.experiments;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.covscatter.InvalidInputException;
import org.covscatter.baselines.internal.Vectors;
import org.covscatter.internal.ModelJson;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.Text;
import org.covscatter.report.internal.TextGrid;

/**
 * Each method's mean absolute error (MAE) on each split's test rows, with the settings that the
 * split's validation rows chose. Methods are named as they were typed. Immutable.
 */
public final class Evaluation implements Report {
  private record Score(double test, double validation, JsonObject chosen) {}

  private final Runner.Outcome<Score> outcome;
  private final List<String> asked;
  private final String reference;
  private final Provenance provenance;

  /** The reference is among the methods, whether it was asked for or not. */
  Evaluation(
      Runner runner,
      Map<String, Method> methods,
      List<String> asked,
      String reference,
      Provenance provenance) {
    outcome =
        runner.run(
            methods,
            (name, method, round) -> {
              Method.Choice choice = method.choose(round.fold());
              return new Score(round.score(choice.model()), choice.error(), choice.settings());
            });
    this.asked = asked.stream().filter(outcome.results()::containsKey).toList();
    this.reference = reference;
    this.provenance = provenance.withNotes(outcome.notes());
    String needed = this.asked.isEmpty() ? asked.get(0) : reference;
    if (outcome.skipped().containsKey(needed)) {
      throw InvalidInputException.of("%s has no result: %s", needed, outcome.skipped().get(needed));
    }
  }

  /** Returns the methods that have scores. The {@link #notes} say why another has none. */
  public List<String> methods() {
    return asked;
  }

  /**
   * Returns a method's test MAE on each split.
   *
   * @throws InvalidInputException if it has no scores
   */
  public double[] scores(String method) {
    return results(method).stream().mapToDouble(Score::test).toArray();
  }

  @Override
  public List<String> notes() {
    return provenance.notes();
  }

  @Override
  public String toText() {
    return table() + "\n" + explanation().replace(". ", ".\n") + "\n";
  }

  @Override
  public String toJson() {
    JsonObject methods = new JsonObject();
    asked.forEach(method -> methods.put(method, json(method)));
    JsonObject against = ModelJson.object("method", reference);
    against.putAll(json(reference));
    return provenance.json(
        ModelJson.object("methods", methods, "against", against, "skipped", outcome.skipped()));
  }

  @Override
  public void writeReport(Path file) throws IOException {
    BarPlot errors = new BarPlot("test MAE");
    BarPlot differences = new BarPlot("test MAE minus that of " + reference);
    TextGrid choices = new TextGrid("method", "split", "test MAE", "chosen");
    for (String method : outcome.results().keySet()) {
      String colour = method.equals(reference) ? Svg.GREY : Svg.colour(5);
      errors.add(method, colour, Vectors.mean(scores(method)), Vectors.deviation(scores(method)));
      if (!method.equals(reference)) {
        differences.add(
            method,
            colour,
            Vectors.mean(differences(method)),
            Vectors.deviation(differences(method)));
      }
      for (int split = 0; split < results(method).size(); split++) {
        Score score = results(method).get(split);
        choices.add(
            method,
            Integer.toString(split),
            Text.number(score.test()),
            Captions.settings(score.chosen()));
      }
    }
    Page page = new Page("Comparison of methods").paragraph(explanation()).table(table());
    page.figure(
        errors.draw(), "Test MAE: the mean over splits, and one standard deviation to each side.");
    if (outcome.results().size() > 1) {
      page.figure(
          differences.draw(),
          "Paired differences. Left of 0 is better, and a whisker that crosses 0 may well be noise.");
    }
    provenance.appendTo(page);
    page.heading("Each split").table(choices).write(file);
  }

  private String explanation() {
    return Text.format(
        "Mean absolute error on test rows, as mean ± standard deviation over splits (%d). "
            + "Differences are paired by split; one that is within its spread may be noise.",
        scores(reference).length);
  }

  private TextGrid table() {
    TextGrid grid =
        new TextGrid("method", "test MAE", "minus " + reference, "wins", "chosen most often");
    double size = Vectors.mean(scores(reference));
    outcome
        .results()
        .forEach(
            (method, results) -> {
              boolean same = method.equals(reference);
              grid.add(
                  method,
                  Captions.spread(scores(method), "", size),
                  same ? "-" : Captions.spread(differences(method), "+", size),
                  same ? "-" : Long.toString(wins(method)),
                  Captions.mostChosen(method, results.stream().map(Score::chosen).toList()));
            });
    return grid;
  }

  private JsonObject json(String method) {
    double[] differences = differences(method);
    return ModelJson.object(
        "test",
        scores(method),
        "mean",
        Vectors.mean(scores(method)),
        "std",
        Vectors.deviation(scores(method)),
        "validation",
        results(method).stream().map(Score::validation).toList(),
        "chosen",
        results(method).stream().map(Score::chosen).toList(),
        "difference",
        ModelJson.object(
            "mean",
            Vectors.mean(differences),
            "std",
            Vectors.deviation(differences),
            "wins",
            wins(method)));
  }

  private double[] differences(String method) {
    double[] differences = scores(method);
    double[] against = scores(reference);
    Arrays.setAll(differences, split -> differences[split] - against[split]);
    return differences;
  }

  /** A difference of rounding error is a tie. */
  private long wins(String method) {
    double tie = 1e-9 * Vectors.mean(scores(reference));
    return Arrays.stream(differences(method)).filter(difference -> difference < -tie).count();
  }

  private List<Score> results(String method) {
    List<Score> results = outcome.results().get(method);
    if (results == null) {
      throw InvalidInputException.of(
          "'%s' has no scores; these have: %s", method, String.join(", ", asked));
    }
    return results;
  }
}
