package org.covscatter.report;

import com.grack.nanojson.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.covscatter.PredictionBound;
import org.covscatter.Predictor;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;

/** A trained model's bound, in words and as JSON. */
record PredictionSummary(Predictor predictor, PredictionBound bound) {
  static JsonObject json(Optional<PredictionSummary> summary) {
    Optional<PredictionSummary> bounded = summary.filter(own -> own.bound.value().isPresent());
    return ModelJson.object(
        "predictionBound", bounded.map(own -> own.bound.value().orElseThrow()).orElse(null),
        "predictionBoundOn", bounded.map(PredictionSummary::subject).orElse(null),
        "predictionBoundMissing", summary.flatMap(own -> own.bound.missingPremise()).orElse(null));
  }

  private String subject() {
    return bound.isOnLogarithm() ? "logarithm" : predictor.classes().isEmpty() ? "target" : "score";
  }

  List<String> sentences() {
    if (bound.value().isEmpty()) {
      return List.of(
          "No bound covers the predictions: " + bound.missingPremise().orElseThrow() + ".");
    }
    String target = Text.quote(predictor.target());
    String moved =
        switch (subject()) {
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
            moved, Text.number(value, 3)),
        predictor.members().get(0).transform().settings().standardize()
            ? "The distance is Euclidean, with each column in its own standard deviations, so one column that moves by one deviation is d = 1."
            : "The distance is Euclidean, in the columns' own units.");
  }
}
