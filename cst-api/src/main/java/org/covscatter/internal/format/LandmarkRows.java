package org.covscatter.internal.format;

import java.util.List;
import java.util.Optional;
import org.covscatter.FeatureScaling;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.sampling.CrossFitParts;

/**
 * The rows whose features are an RBF readout's landmarks. A file may hold these instead, since they
 * can be many times smaller.
 *
 * @param parts the transforms that gave cross-fitted rows their features. They differ from the
 *     member's own only in their filters
 * @param partOfRow for each row, an index into {@code parts}, or −1 for the member's own transform
 */
public record LandmarkRows(Matrix rows, List<FittedState> parts, List<Integer> partOfRow) {
  /** Computes the features of rows as a readout's log scaling gets them. */
  @FunctionalInterface
  public interface Features {
    Matrix of(FittedState transform, FeatureScaling scaling, Matrix rows);
  }

  /** Computes the landmarks of a member with this transform and these scalings. */
  public Matrix landmarks(
      FittedState transform, FeatureScaling scaling, Optional<LogScaling> log, Features features) {
    Matrix all =
        CrossFitParts.byPart(
            rows,
            partOfRow::get,
            (part, inPart) -> features.of(part < 0 ? transform : parts.get(part), scaling, inPart));
    return log.map(fitted -> fitted.apply(all)).orElse(all);
  }
}
