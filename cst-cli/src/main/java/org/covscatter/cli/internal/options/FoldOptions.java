package org.covscatter.cli.internal.options;

import org.covscatter.InvalidInputException;
import org.covscatter.experiments.Study;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Cross-validation in place of the paper's splits. */
public final class FoldOptions {
  @Option(
      names = "--folds",
      paramLabel = "K|each",
      order = 7,
      description = "Cross-validate with K folds, or with one for each group.")
  private @Nullable String folds;

  public boolean isGiven() {
    return folds != null;
  }

  /**
   * Gives the study its folds, if there are any. {@code hasSplits} tells whether --splits was given
   * too.
   */
  public Study.Builder addTo(Study.Builder study, boolean hasSplits) {
    if (folds == null) {
      return study;
    } else if (hasSplits) {
      throw new InvalidInputException("--folds and --splits are two protocols; give one");
    } else if (!folds.matches("each|-?\\d{1,9}")) {
      throw InvalidInputException.of(
          "--folds must be a number or 'each', but is %s", Text.quote(folds));
    }
    return folds.equals("each") ? study.foldsByGroup() : study.folds(Integer.parseInt(folds));
  }
}
