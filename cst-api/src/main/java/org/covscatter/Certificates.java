package org.covscatter;

import java.util.List;
import java.util.Optional;

/**
 * What a fitted transform Φ guarantees, from {@link FittedCst#certificates}.
 *
 * <p>The signal bound is a factor c with ‖Φ(x) − Φ(x + δ)‖ ≤ c·‖δ‖, for any change δ of a
 * standardised row x. The paper's factor is B<sub>U</sub>·√(Σ F<sub>ℓ</sub>B<sup>2ℓ</sup>), where
 * B<sub>U</sub> is the aggregation's Lipschitz constant, and F<sub>ℓ</sub> the number of nodes at
 * layer ℓ. The sharp factor has min(F<sub>ℓ</sub>, 1) in place of F<sub>ℓ</sub>, and takes each
 * layer's own B from {@link FittedCst#layerFrameBounds}.
 *
 * @param frameBounds the lower and upper frame bounds A and B: the square roots of the least and
 *     the greatest sum of the filters' squared responses, over the fitted eigenvalues
 * @param lipschitz each kernel's Lipschitz constant; empty for a kernel that jumps or is infinitely
 *     steep
 * @param signalBound the factor c; empty unless the nonlinearity is non-expansive and B<sub>U</sub>
 *     is known
 */
public record Certificates(
    FrameBounds frameBounds,
    List<Optional<Lipschitz>> lipschitz,
    Optional<StabilityBound> signalBound) {
  /** Copies the list. */
  public Certificates {
    lipschitz = List.copyOf(lipschitz);
  }
}
