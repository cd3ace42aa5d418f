package org.covscatter.report.internal;

/** Warnings that a page and the terminal must give in the same words. */
public final class Cautions {
  /** What a reader must know before taking a gradient for a finding. */
  public static final String GRADIENTS =
      "This describes the model, not causes: among correlated columns, a model can move its weight"
          + " from one to another and predict the same.";

  private Cautions() {}
}
