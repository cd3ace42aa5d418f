package org.covscatter.experiments.internal.scores;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Protocol;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.settings.ModelJson;

/** A trained model, to be scored on rows that it has never seen. */
public record SavedModel(String name, Predictor predictor) {
  /** Returns the one split, in which every labeled row is a test row. */
  public Protocol.Splits splits(Dataset data) {
    if (data.labeledRows().isEmpty()) {
      throw new InvalidInputException("no row has a target, so there is nothing to score");
    } else if (!data.classes().equals(predictor.classes())) {
      throw InvalidInputException.of(
          predictor.classes().isEmpty()
              ? "%s predicts a number, but the target has classes"
              : "%s predicts a class; give the model first, and then the rows' classes",
          name);
    }
    return new Protocol.Splits(
        List.of(new Split(List.of(), List.of(), List.of(), data.labeledRows())),
        ModelJson.object("protocol", "model"),
        List.of());
  }

  /** Predicts the test rows. A gap is filled with the mean that its column had in training. */
  public Scores score(Dataset data, Split split) {
    double[] means = predictor.members().get(0).transform().columnMeans();
    if (data.features().columns() != means.length) {
      throw InvalidInputException.of(
          "%s takes %,d columns, but the rows have %,d",
          name, means.length, data.features().columns());
    }
    List<String> modelColumns = predictor.members().get(0).transform().columnNames();
    Map<String, Double> meanOf = new HashMap<>();
    IntStream.range(0, means.length)
        .forEach(column -> meanOf.put(modelColumns.get(column), means[column]));
    List<String> given = data.features().columnNames();
    double[] fill =
        meanOf.keySet().containsAll(given)
            ? given.stream().mapToDouble(column -> requireNonNull(meanOf.get(column))).toArray()
            : means;
    Matrix predictions = predictor.scores(data.select(split.test(), fill));
    if (!Matrices.isFinite(predictions)) {
      throw new InvalidInputException(
          "a row's prediction overflows, as it lies far outside the training data; check that its units are theirs");
    }
    Scores.Score score = new Scores.Score(Double.NaN, new JsonObject(), predictions);
    return new Scores(
        data,
        List.of(split),
        Map.of(name, List.of(score)),
        Map.of(),
        Map.of(),
        List.of(),
        List.of(name),
        name,
        0);
  }
}
