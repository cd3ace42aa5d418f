package org.covscatter.report.internal;

import java.util.List;
import org.covscatter.Note;
import org.covscatter.Predictor;

/** Cautions that a page and the terminal must give in the same words. */
public final class Cautions {
  /** What a reader must know before taking a gradient for a finding. */
  public static final String GRADIENTS =
      "This describes the model, not causes: among correlated columns, a model can move its weight"
          + " from one to another and predict the same.";

  private Cautions() {}

  /** Returns what a reader must know before relying on a model's prediction bound or radii. */
  public static List<Note> onBound(Predictor predictor) {
    return predictor.members().stream()
            .anyMatch(member -> member.readout().logScaling().isPresent())
        ? List.of(
            Note.of(
                ReportNote.LOOSE_BOUND,
                "this model has scaling=log or scaling=node, under which the prediction bound and the radii are true, but far too cautious to use; train with scaling=none for tighter ones"))
        : List.of();
  }
}
