package org.covscatter.theory.internal.claims;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;

/** The dual frame gives a signal back from its filter outputs, wherever A &gt; 0. */
public final class SynthesisClaim extends BuiltInClaim {
  /** Rounding grows by B/A, and past this leaves no digit to check. */
  private static final double WORST_CONDITION = 1e8;

  /** Creates the claim. */
  public SynthesisClaim() {
    super(
        "synthesis",
        Scope.OTHER,
        "The dual frame gives a signal back from its filter outputs",
        "x = sum_j (h_j / G)(S) H_j x, G = sum_j h_j^2");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters filters = AppliedFilters.of(trial);
    double condition = filters.upperBound() / filters.fitted().frameBounds().lower();
    if (!(condition <= WORST_CONDITION)) {
      return List.of();
    }
    Matrix signal = trial.probes().selectRows(0);
    Matrix nodes = Matrices.reshape(filters.fitted().transform(signal), filters.size());
    double[] back =
        filters
            .fitted()
            .synthesize(nodes.selectRows(IntStream.rangeClosed(1, filters.scales()).toArray()));
    return List.of(
        new Measurement(
            "the distance of the synthesis from the signal",
            Vectors.distance(back, signal.row(0)),
            0,
            2 * filters.scales() * trial.rounding() * condition * Vectors.norm(signal.row(0))));
  }
}
