package org.covscatter.report;

import com.grack.nanojson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.covscatter.FittedReadout;
import org.covscatter.Note;
import org.covscatter.PredictionBound;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Cautions;
import org.covscatter.report.internal.ReportNote;
import org.covscatter.report.internal.TextGrid;

/** A trained model's members, and its bound in words and as JSON. */
record PredictionSummary(Predictor predictor, PredictionBound bound) {
  static JsonObject json(Optional<PredictionSummary> ofModel) {
    Optional<PredictionSummary> bounded =
        ofModel.filter(summary -> summary.bound.value().isPresent());
    return ModelJson.object(
        "predictionBound", bounded.map(summary -> summary.bound.value().orElseThrow()).orElse(null),
        "predictionBoundOn", bounded.map(PredictionSummary::boundedQuantity).orElse(null),
        "predictionBoundMissing",
            ofModel.flatMap(summary -> summary.bound.missingPremise()).orElse(null));
  }

  private String boundedQuantity() {
    return bound.isOnLogarithm() ? "logarithm" : predictor.classes().isEmpty() ? "target" : "score";
  }

  List<Note> notes() {
    long count = predictor.members().stream().distinct().count();
    List<Note> notes = new ArrayList<>();
    if (count > 1) {
      notes.add(
          Note.of(
              ReportNote.SEVERAL_MEMBERS,
              "this model averages %d members, with the weights that training printed. The prediction bound is for the whole model, and all else describes only the first member's transform",
              count));
    }
    if (bound.value().isPresent()) {
      notes.addAll(Cautions.onBound(predictor));
    }
    return notes;
  }

  /**
   * Lists each member once. It gives no weights, since training multiplies them into the readouts,
   * from which they can't be recovered.
   */
  TextGrid members() {
    TextGrid grid = new TextGrid("member's features", "readout", "link");
    for (Predictor.Member member : predictor.members().stream().distinct().toList()) {
      grid.add(
          features(member.transform().settings()),
          readout(member.readout()),
          member.link().name().toLowerCase(Locale.ROOT));
    }
    return grid;
  }

  private static String features(Settings settings) {
    String nodes =
        settings.layers() == 1
            ? "the columns alone"
            : Text.format(
                "%s, %d scales, %d layers, %s",
                settings.wavelets(), settings.scales(), settings.layers(), settings.operator());
    return nodes + ", aggregation " + settings.aggregation();
  }

  private static String readout(FittedReadout readout) {
    String length = Text.number(Math.sqrt(readout.squaredLength()), 3);
    return readout
        .landmarks()
        .map(rows -> "rbf of length " + length + ", on " + Text.count(rows.rows(), "row"))
        .orElse("linear");
  }

  List<String> sentences() {
    if (bound.value().isEmpty()) {
      return List.of(
          "No bound covers the predictions: " + bound.missingPremise().orElseThrow() + ".");
    }
    String target = Text.quote(predictor.target());
    String quantity =
        switch (boundedQuantity()) {
          case "logarithm" -> "the natural logarithm of the predicted " + target;
          case "score" -> "each class's score";
          default -> "the predicted " + target;
        };
    // Rounded up, so that the printed figure is a bound too.
    double value =
        new BigDecimal(bound.value().orElseThrow())
            .round(new MathContext(3, RoundingMode.UP))
            .doubleValue();
    return List.of(
        Text.format(
            "Prediction bound: if a row moves by a distance d, %s moves by at most %s × d.",
            quantity, Text.number(value, 3)),
        predictor.members().get(0).transform().settings().standardize()
            ? "The distance is Euclidean, with each column in its own standard deviations, so one column that moves by one deviation is d = 1."
                + deviations()
            : "The distance is Euclidean, in the columns' own units.");
  }

  private String deviations() {
    DoubleSummaryStatistics range =
        Arrays.stream(predictor.members().get(0).transform().columnDeviations())
            .summaryStatistics();
    return Text.format(
        " The deviations are %s to %s.",
        Text.number(range.getMin(), 3), Text.number(range.getMax(), 3));
  }
}
