package org.covscatter;

import java.util.List;
import java.util.Optional;

/**
 * What a fitted transform guarantees. F<sub>ℓ</sub> is the number of nodes at layer ℓ, and
 * B<sub>U</sub> the aggregation's Lipschitz constant.
 *
 * @param frameBounds A and B, the roots of the least and greatest Σⱼhⱼ(λᵢ)² on the fitted spectrum
 * @param lipschitz each kernel's constant; none for a kernel that jumps or is infinitely steep
 * @param signalBound K with ‖Φ(x) − Φ(x + δ)‖ ≤ K·‖δ‖ in standardised units: B<sub>U</sub>·√(Σ
 *     F<sub>ℓ</sub>B<sup>2ℓ</sup>), and sharp with min(F<sub>ℓ</sub>, 1) for F<sub>ℓ</sub>; the
 *     sharp one takes each layer's own B from {@link FittedCst#layerFrameBounds}; none unless ρ is
 *     non-expansive and B<sub>U</sub> is known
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
