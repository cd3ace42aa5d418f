package org.covscatter.spi;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.FrameBounds;
import org.covscatter.TreePath;

/**
 * The J kernels h₀ … h<sub>J−1</sub> that {@link WaveletFamily#design} returns. A kernel gives a
 * filter's response to each eigenvalue λ of the operator, from 0 to the family's {@link
 * WaveletFamily#gamma γ}.
 *
 * <p>Only {@link #response} is needed. {@link #responses} is there for speed, and {@link #admits}
 * shapes the tree. The other methods make claims about the kernels, which {@code cst verify} tests.
 */
@FunctionalInterface
public interface FilterBank {
  /**
   * Returns hⱼ(λ), which must be finite and continuous in λ, for the scale j from 0 to J − 1 and λ
   * in [0, γ].
   */
  double response(int scale, double lambda);

  /**
   * Returns the {@link #response} at each of many eigenvalues, and leaves {@code lambdas}
   * unchanged. The library calls this method, so override it if each call has an overhead, as a
   * call into another language has.
   */
  default double[] responses(int scale, double[] lambdas) {
    double[] values = new double[lambdas.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = response(scale, lambdas[i]);
    }
    return values;
  }

  /**
   * Claims a Lipschitz constant Pⱼ for one kernel: |hⱼ(a) − hⱼ(b)| ≤ Pⱼ·|a − b| on [0, γ]. Without
   * a claim, the library estimates the constant numerically.
   */
  default OptionalDouble lipschitz(int scale) {
    return OptionalDouble.empty();
  }

  /**
   * Claims a lower and an upper frame bound, A and B: A² ≤ Σⱼhⱼ(λ)² ≤ B² on all of [0, γ]. With A =
   * B, the frame is claimed to be tight.
   */
  default Optional<FrameBounds> frameBounds() {
    return Optional.empty();
  }

  /**
   * Claims that one kernel is the polynomial hⱼ(λ) = Σₖ cₖλᵏ, given as a map from each power k to
   * its coefficient cₖ. Such a filter is localised: it reaches no further over the covariance graph
   * than those powers of the operator do. An empty map makes no claim.
   */
  default Map<Long, Double> polynomial(int scale) {
    return Map.of();
  }

  /**
   * Claims that one kernel has a zero of order Z at 0, so that hⱼ(λ)/λ<sup>Z</sup> tends to a
   * positive limit as λ → 0. As t → 0, the atoms of the kernel hⱼ(tλ) then tend to those of the
   * operator's Z-th power. An atom is a filter's output for a signal that is 1 in one column and 0
   * elsewhere, scaled to norm 1.
   */
  default OptionalInt zeroOrder(int scale) {
    return OptionalInt.empty();
  }

  /**
   * Tells whether the tree has this node, given that it has the node's parent. This lets a family
   * use different filters in deeper layers. A node that is left out is never computed, and doesn't
   * count against any limit on the tree's size.
   *
   * <p>The root is always there. The filters that are admitted in the first layer must be a frame
   * by themselves, that is, they must have a lower frame bound above 0.
   */
  default boolean admits(TreePath path) {
    return true;
  }
}
