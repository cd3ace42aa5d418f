package org.covscatter.spi;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.FrameBounds;
import org.covscatter.TreePath;

/**
 * J kernels on [0, γ]. Only {@link #response} is needed. {@link #admits} shapes the tree. The other
 * methods make claims, which {@code cst verify} tests.
 */
@FunctionalInterface
public interface FilterBank {
  /**
   * Returns hⱼ(λ), which must be finite and continuous in λ, for the scale j from 0 to J − 1 and λ
   * in [0, γ].
   */
  double response(int scale, double lambda);

  /**
   * Returns {@link #response} at each of many λ, and leaves that array as it is. The library asks
   * this way, so override it if a call has a cost of its own, as one into another language has.
   */
  default double[] responses(int scale, double[] lambdas) {
    double[] values = new double[lambdas.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = response(scale, lambdas[i]);
    }
    return values;
  }

  /**
   * Claims a constant Pⱼ with |hⱼ(a) − hⱼ(b)| ≤ Pⱼ·|a − b| on [0, γ]. Without a claim it is
   * estimated numerically.
   */
  default OptionalDouble lipschitz(int scale) {
    return OptionalDouble.empty();
  }

  /** Claims that A² ≤ Σⱼhⱼ(λ)² ≤ B² on all of [0, γ]. With A = B, the frame is claimed tight. */
  default Optional<FrameBounds> frameBounds() {
    return Optional.empty();
  }

  /**
   * Claims that hⱼ(λ) = Σₖ cₖλᵏ, as a map from each power k to cₖ. Such a filter is localised: it
   * reaches no further over the covariance graph than those powers do. Empty makes no claim.
   */
  default Map<Long, Double> polynomial(int scale) {
    return Map.of();
  }

  /**
   * Claims that hⱼ has a zero of order Z at 0, so that hⱼ(λ)/λ<sup>Z</sup> tends to a positive
   * limit. Its fine-scale atoms then tend to those of the operator's Z-th power.
   */
  default OptionalInt zeroOrder(int scale) {
    return OptionalInt.empty();
  }

  /**
   * Tells whether the tree has this node, given that it has its parent. A family can so use other
   * filters in deeper layers. A node that is left out is never computed, and counts against no
   * limit. The root is always there, and the scales of the first layer must be a frame by
   * themselves.
   */
  default boolean admits(TreePath path) {
    return true;
  }
}
