package org.covscatter.experiments.spi;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;

/**
 * Rows with their classes, as {@link PlantedTask#sample} draws them.
 *
 * @param classes each row's true class
 * @param bayes the class that the best possible rule names for each row, or an empty list if that
 *     rule is unknown
 */
public record PlantedRows(Matrix rows, List<String> classes, List<String> bayes) {
  /** Checks that the rows are finite, and that each has a class. */
  public PlantedRows {
    if (classes.size() != rows.rows()
        || classes.stream().anyMatch(String::isEmpty)
        || !(bayes.isEmpty() || bayes.size() == rows.rows())) {
      throw InvalidInputException.of(
          "a planted task needs a named class for each of its %,d rows, but gave %,d classes and %,d of the Bayes rule",
          rows.rows(), classes.size(), bayes.size());
    } else if (!Matrices.isFinite(rows)) {
      throw new InvalidInputException("a planted task gave a value that is not finite");
    }
    classes = List.copyOf(classes);
    bayes = List.copyOf(bayes);
  }
}
