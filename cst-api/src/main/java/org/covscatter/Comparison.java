package org.covscatter;

import java.util.Optional;

/**
 * How two fitted transforms Φ and Φ̂ differ, from {@link FittedCst#compare}.
 *
 * <p>The covariance bound is a factor c with ‖Φ(x) − Φ̂(x)‖ ≤ c·‖x‖ on the nodes that both keep,
 * when both get the same standardised row x. The paper's factor is B<sub>U</sub>·√(Σ
 * ℓ²B<sup>2ℓ−2</sup>Δ²F<sub>ℓ</sub>). Here B<sub>U</sub> is the aggregation's Lipschitz constant, B
 * is the larger of the two upper frame bounds, and F<sub>ℓ</sub> counts the nodes that both keep at
 * layer ℓ. The sharp factor has min(D², Δ²F<sub>ℓ</sub>) in place of Δ²F<sub>ℓ</sub>. Where a rule
 * on paths, such as {@code descending} pruning, leaves nodes out, the sharp factor takes each
 * layer's own B, Δ and D.
 *
 * @param distance the largest distance Δ between two matching filters, and the distance D between
 *     the whole banks
 * @param sameTree whether both keep the same nodes
 * @param covarianceBound the factor c. It is empty unless both have the same non-expansive
 *     nonlinearity, and the same aggregation, which has a known B<sub>U</sub> and doesn't use the
 *     filters
 */
public record Comparison(
    FilterDistance distance, boolean sameTree, Optional<StabilityBound> covarianceBound) {}
