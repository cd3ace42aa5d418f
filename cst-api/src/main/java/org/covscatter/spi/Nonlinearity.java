package org.covscatter.spi;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The function ρ, applied entry by entry after each filter. */
public interface Nonlinearity extends Plugin {
  /**
   * Replaces each of {@code values[from]} to {@code values[to - 1]} by ρ of it. The range may span
   * many signals, so a result must depend on its own entry alone.
   */
  void apply(double[] values, int from, int to);

  /** Claims that ρ(0) = 0 and |ρ(a) − ρ(b)| ≤ |a − b|, the premise of every stability bound. */
  default boolean isNonExpansive() {
    return false;
  }

  /**
   * Claims that |ρ(a)| = |a|. A fit can then take the first layer's energies from the spectrum,
   * without a pass over the rows.
   */
  default boolean keepsMagnitude() {
    return false;
  }

  /**
   * Declares ρ′, without which a model has no gradients. It must be finite everywhere. At a kink it
   * should be 0.
   */
  default Optional<DoubleUnaryOperator> derivative() {
    return Optional.empty();
  }
}
