package org.covscatter.experiments;

import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.render.Captions;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.training.TrainedModel;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;

/**
 * The result of {@link Study#train}: a predictor, with the cross-validation that chose its
 * settings. Immutable.
 */
public final class Training {
  private final Predictor predictor;
  private final TrainedModel model;
  private final Provenance provenance;

  Training(Predictor predictor, TrainedModel model, Provenance provenance) {
    this.predictor = predictor;
    this.model = model;
    this.provenance = provenance;
  }

  /**
   * Returns the trained model. Its transforms were fitted on all rows, and its readouts on the
   * labeled rows.
   */
  public Predictor predictor() {
    return predictor;
  }

  /**
   * Returns the error on rows that were held out, as {@link #toText} describes. It is the mean
   * absolute error, or for classes the error rate, which is balanced under class weights. The
   * settings were chosen on the same rows, so this error is optimistic; {@link Study#evaluate}
   * scores on rows that played no part in the choice.
   */
  public double error() {
    return model.error();
  }

  /** Returns what the user should know, a line each: candidates that were skipped, and warnings. */
  public List<String> notes() {
    return detailedNotes().stream().map(Note::toString).toList();
  }

  /**
   * Returns the {@link #notes}, each with its kind, its severity and the options that it advises.
   */
  public List<Note> detailedNotes() {
    return provenance.notes();
  }

  /**
   * Returns the cause for each method that threw an exception or ran out of memory. The model is
   * the best of the others.
   */
  public Map<String, String> failures() {
    return provenance.failureTexts();
  }

  /** Returns the chosen settings and their error, for a terminal. */
  public String toText() {
    Dataset data = model.data();
    int heldOut = model.heldOut().rows().size();
    int labeled = data.labeledRows().size();
    return Text.format(
        """
        Chosen by %s on %s%,d labeled rows:
          %s
        %s %s, against %s for the %s. It chose the settings, so it is optimistic.
        """,
        model.validation(),
        heldOut == labeled ? "" : Text.format("%,d of the ", heldOut),
        labeled,
        Captions.settings(model.settings()).replace("; ", "\n  "),
        data.isBalanced() ? "Balanced error" : data.hasClasses() ? "Error rate" : "MAE",
        Text.number(error()),
        Text.number(model.errorOfMean()),
        data.hasClasses() ? "commonest class" : "mean");
  }

  /** Returns the chosen settings and their error as one JSON object. */
  public String toJson() {
    return provenance.json(
        ModelJson.object(
            "chosen",
            model.settings(),
            "error",
            error(),
            "errorOfMean",
            model.errorOfMean(),
            "judgedRows",
            model.heldOut().rows().size(),
            "judgedBy",
            model.validation()));
  }
}
