package org.covscatter.experiments.internal.loss;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** What test rows are scored by. It plays no part in choosing settings. */
public enum TestMetric {
  MAE("MAE", "Mean absolute error"),
  RMSE("RMSE", "Root mean squared error"),
  ERROR("error rate", "Error rate"),
  BALANCED_ERROR("balanced error", "Balanced error (1 minus the classes' mean recall)"),
  AUC("AUC", "Area under the ROC curve (higher is better)");

  private final String label;
  private final String title;

  TestMetric(String label, String title) {
    this.label = label;
    this.title = title;
  }

  /** Returns the metric of this {@link #key}. */
  public static TestMetric named(String key) {
    return Stream.of(values())
        .filter(metric -> metric.key().equalsIgnoreCase(key.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                InvalidInputException.of(
                    "unknown metric %s; there are %s",
                    Text.quote(key),
                    Stream.of(values()).map(TestMetric::key).collect(Collectors.joining(", "))));
  }

  /** Returns its name in an option and in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns its name in a heading. */
  public String label() {
    return label;
  }

  /** Returns its name at the start of a sentence. */
  public String title() {
    return title;
  }

  /** Returns 1 if less is better, and −1 if more is. */
  public int sign() {
    return this == AUC ? -1 : 1;
  }

  /** Tells whether it is in the target's unit, and so can't be compared between data sets. */
  public boolean hasUnit() {
    return this == MAE || this == RMSE;
  }

  /** Refuses a target that it can't score: one of so many classes, or of none for a number. */
  public void requireSuited(int classes) {
    boolean ofNumbers = hasUnit();
    if (ofNumbers && classes > 0) {
      throw InvalidInputException.of(
          "the metric %s is for a number, but the target has classes; take error, balanced-error or auc",
          key());
    } else if (!ofNumbers && classes == 0) {
      throw InvalidInputException.of(
          "the metric %s is for classes, but the target is a number; take mae or rmse, or give %s",
          key(), UserOption.CLASSES);
    } else if (this == AUC && classes > 2) {
      throw InvalidInputException.of(
          "the metric auc is for two classes, but the target has %,d; take balanced-error",
          classes);
    }
  }

  /**
   * Scores some rows of a table with so many classes. It is NaN if it needs a class that they lack.
   */
  public double of(Matrix predictions, Matrix targets, int classesOfTable) {
    return switch (this) {
      case MAE -> Vectors.meanAbsoluteError(predictions.column(0), targets.column(0));
      case RMSE ->
          Vectors.distance(predictions.column(0), targets.column(0)) / Math.sqrt(targets.rows());
      case ERROR -> Vectors.mean(new ClassScores(predictions, targets).misses());
      case BALANCED_ERROR ->
          1 - new ClassScores(predictions, targets).balancedAccuracy(classesOfTable);
      case AUC -> new ClassScores(predictions, targets).auc();
    };
  }
}
