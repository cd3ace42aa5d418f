package org.covscatter.report.internal;

import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * The output of a predictor whose gradient is taken.
 *
 * @param className one class, or null for the predicted number or each row's predicted class
 */
public record ExplainedOutput(Predictor predictor, @Nullable String className) {
  public Matrix gradient(Matrix rows) {
    return className == null ? predictor.gradient(rows) : predictor.gradient(rows, className);
  }

  /** Names it, as in "the predicted age". */
  public String words() {
    if (predictor.classes().isEmpty()) {
      return "the predicted " + predictor.target();
    }
    return "the score of "
        + (className == null ? "each row's predicted class" : Text.quote(className));
  }

  /** Tells whether signs can be compared between rows, which those of different classes can't. */
  public boolean hasSigns() {
    return className != null || predictor.classes().isEmpty();
  }
}
