package org.covscatter.spi;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The nonlinearity ρ, such as the absolute value, which is applied to each entry of a filter's
 * output. Implement {@link #name} and {@link #apply(double[], int, int)}; the other methods are
 * optional.
 */
public interface Nonlinearity extends Plugin {
  /**
   * Applies ρ in place to each of {@code values[from]} to {@code values[to - 1]}. The range may
   * span many signals, so each result must depend on its own entry alone.
   */
  void apply(double[] values, int from, int to);

  /** Claims that ρ(0) = 0 and |ρ(a) − ρ(b)| ≤ |a − b|, the premise of every stability bound. */
  default boolean isNonExpansive() {
    return false;
  }

  /**
   * Claims that |ρ(a)| = |a|. A fit can then compute the energies (mean squared norms) of the first
   * layer's nodes from the spectrum, without a pass over the rows.
   */
  default boolean keepsMagnitude() {
    return false;
  }

  /**
   * Declares the derivative of ρ, without which a model has no gradients. The derivative must be
   * finite everywhere, and should be 0 at a kink.
   */
  default Optional<DoubleUnaryOperator> derivative() {
    return Optional.empty();
  }

  /**
   * Returns the number of children that each filter gives. To have more than one, implement {@link
   * BranchingNonlinearity}.
   */
  default int branches() {
    return 1;
  }

  /** Applies one of the {@link #branches}, counted from 0. The library calls this method. */
  default void apply(int branch, double[] values, int from, int to) {
    apply(values, from, to);
  }

  /** Declares the derivative of one of the {@link #branches}, as {@link #derivative()} does. */
  default Optional<DoubleUnaryOperator> derivative(int branch) {
    return derivative();
  }
}
