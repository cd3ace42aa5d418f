package org.covscatter.internal.format;

import java.util.List;
import java.util.Optional;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedReadout;
import org.covscatter.internal.model.FittedState;

/**
 * A predictor as its model file holds it: each different member once.
 *
 * @param target the name of what is predicted
 * @param classes its classes, or none if it is a number
 * @param members the different members
 * @param averaged the indices of the members whose mean is the prediction; an index may repeat
 */
public record SavedPredictor(
    String target, List<String> classes, List<Member> members, List<Integer> averaged) {
  /** A transform with its readout; {@code link} is {@code identity} or {@code log}. */
  public record Member(
      FittedState transform,
      FeatureScaling scaling,
      FittedReadout readout,
      String link,
      Optional<LandmarkRows> landmarkRows) {
    /** Tells whether it is one linear function of the features, as in format 1. */
    public boolean isPlain() {
      return scaling.equals(FeatureScaling.NONE)
          && readout.landmarks().isEmpty()
          && readout.logScaling().isEmpty()
          && readout.weights().rows() == 1;
    }
  }
}
