package org.covscatter;

import java.util.Optional;

/**
 * How two fitted transforms differ. B is the larger of their upper frame bounds, and F<sub>ℓ</sub>
 * counts the nodes that both keep at layer ℓ.
 *
 * @param distance Δ and D
 * @param sameTree whether both keep the same nodes
 * @param covarianceBound K with ‖Φ(x) − Φ̂(x)‖ ≤ K·‖x‖ on the nodes that both keep, when both get
 *     the same standardised x: B<sub>U</sub>·√(Σ ℓ²B<sup>2ℓ−2</sup>Δ²F<sub>ℓ</sub>), and sharp with
 *     min(D², Δ²F<sub>ℓ</sub>) for Δ²F<sub>ℓ</sub>; none unless they share a non-expansive ρ and an
 *     aggregation with a known B<sub>U</sub> that doesn't use the filters. Where a rule on paths
 *     leaves nodes out, the sharp bound takes each layer's own B, Δ and D
 */
public record Comparison(
    FilterDistance distance, boolean sameTree, Optional<StabilityBound> covarianceBound) {}
