package org.covscatter.theory.internal.studies;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.internal.words.Text;
import org.covscatter.theory.internal.plugins.PluginRole;

/**
 * A fold that records each choice that it scores. It fails the case on a prediction of the wrong
 * shape, which a study's fold would take for a refusal of the data.
 */
public record RecordingFold(Fold fold, PluginRole role, List<ScoredChoice> choices)
    implements ForwardingFold {
  /** A choice, with the predictions that it was scored by, if the method made those itself. */
  public record ScoredChoice(Choice choice, Optional<Matrix> predictions) {}

  /** Throws unless these are predictions of so many rows, for such targets. */
  public static Matrix requireShape(PluginRole role, Matrix predictions, int rows, int outputs) {
    if (predictions.rows() != rows || predictions.columns() != outputs) {
      throw new AssertionError(
          Text.format(
              "%s predicts %d x %d values for %d x %d targets",
              role, predictions.rows(), predictions.columns(), rows, outputs));
    }
    return predictions;
  }

  @Override
  public Choice validate(Map<String, ?> settings, Function<Fold, FittedMethod> learner) {
    int outputs = train().targets().columns();
    Choice scored =
        fold.validate(
            settings,
            part -> {
              FittedMethod model = learner.apply(part);
              return rows -> requireShape(role, model.predict(rows), rows.rows(), outputs);
            });
    Choice choice = new Choice(settings, scored.loss(), scored.error(), learner);
    choices.add(new ScoredChoice(choice, Optional.empty()));
    return choice;
  }

  @Override
  public Choice judge(
      Map<String, ?> settings, Matrix predictions, Function<Fold, FittedMethod> learner) {
    LabeledRows rows = fold.judged();
    Choice choice =
        fold.judge(
            settings,
            requireShape(role, predictions, rows.size(), rows.targets().columns()),
            learner);
    choices.add(new ScoredChoice(choice, Optional.of(predictions)));
    return choice;
  }
}
