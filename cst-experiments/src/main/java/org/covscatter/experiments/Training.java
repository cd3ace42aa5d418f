package org.covscatter.experiments;

import java.util.List;
import java.util.Map;
import org.covscatter.Predictor;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.render.Captions;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.training.Winner;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;

/**
 * The result of {@link Study#train}: a predictor, with the cross-validation that chose its
 * settings. Immutable.
 */
public final class Training {
  private final Predictor predictor;
  private final Winner winner;
  private final Provenance provenance;

  Training(Predictor predictor, Winner winner, Provenance provenance) {
    this.predictor = predictor;
    this.winner = winner;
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
    return winner.choice().error();
  }

  /** Returns what the user should know, a line each: candidates that were skipped, and warnings. */
  public List<String> notes() {
    return provenance.notes();
  }

  /**
   * Returns the cause for each method that threw an exception or ran out of memory. The model is
   * the best of the others.
   */
  public Map<String, String> failures() {
    return provenance.failures();
  }

  /** Returns the chosen settings and their error, for a terminal. */
  public String toText() {
    Dataset data = winner.data();
    int judged = winner.judged().rows().size();
    int labeled = data.labeledRows().size();
    return Text.format(
        """
        Chosen by %s on %s%,d labeled rows:
          %s
        %s %s, against %s for the %s. It chose the settings, so it is optimistic.
        """,
        winner.validation(),
        judged == labeled ? "" : Text.format("%,d of the ", judged),
        labeled,
        Captions.settings(winner.choice().settings()).replace("; ", "\n  "),
        data.isBalanced() ? "Balanced error" : data.hasClasses() ? "Error rate" : "MAE",
        Text.number(error()),
        Text.number(winner.errorOfMean()),
        data.hasClasses() ? "commonest class" : "mean");
  }

  /** Returns the chosen settings and their error as one JSON object. */
  public String toJson() {
    return provenance.json(
        ModelJson.object(
            "chosen",
            winner.choice().settings(),
            "error",
            error(),
            "errorOfMean",
            winner.errorOfMean(),
            "judgedRows",
            winner.judged().rows().size(),
            "judgedBy",
            winner.validation()));
  }
}
