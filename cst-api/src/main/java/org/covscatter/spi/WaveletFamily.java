package org.covscatter.spi;

import org.covscatter.InvalidInputException;

/**
 * Designs the kernels h₀ … h<sub>J−1</sub> that filter the covariance's spectrum. A whole family:
 *
 * <pre>{@code
 * public final class Heat implements WaveletFamily {
 *   public String name() { return "heat"; }
 *
 *   public FilterBank design(int scales, double[] eigenvalues) {
 *     return (scale, lambda) -> Math.exp(-scale * lambda);
 *   }
 * }
 * }</pre>
 */
public interface WaveletFamily extends Plugin {
  /** Returns γ, above 0: the operator's eigenvalues are placed in [0, γ]. The default is 1. */
  default double gamma(int scales) {
    return 1;
  }

  /**
   * Designs a bank.
   *
   * @param scales J, the number of filters with h₀ included, from 2 to 32
   * @param eigenvalues the operator's N eigenvalues in [0, γ], by falling variance; a copy that the
   *     family may sort, keep or ignore
   * @throws InvalidInputException if the family has no bank of that size
   */
  FilterBank design(int scales, double[] eigenvalues);

  /**
   * Tells that {@link #design} gives the same bank for any eigenvalues. That is a premise of the
   * claims that compare one kernel on two covariances.
   */
  default boolean ignoresSpectrum() {
    return false;
  }

  /** Tells whether searches that name no family, such as {@code auto}, try this one. */
  default boolean runsByDefault() {
    return true;
  }
}
