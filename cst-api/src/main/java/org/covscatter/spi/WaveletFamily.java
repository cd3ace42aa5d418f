package org.covscatter.spi;

import org.covscatter.InvalidInputException;

/**
 * Designs the kernels h₀ … h<sub>J−1</sub> of a transform's J filters. A kernel is a function that
 * gives a filter's response to each eigenvalue of the {@link CovarianceOperator operator}. This is
 * a complete family:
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
  /**
   * Returns γ, the top of the range [0, γ] in which the operator's eigenvalues are placed. It must
   * be above 0, and the default is 1.
   */
  default double gamma(int scales) {
    return 1;
  }

  /**
   * Designs the kernels for one fit.
   *
   * @param scales J, the number of filters with h₀ included, from 2 to 32
   * @param eigenvalues the operator's eigenvalues in [0, γ], as many as there are columns, in order
   *     of falling variance. The array is a copy that the family may sort, keep or ignore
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

  /**
   * Tells whether a search for the best settings, such as the method {@code auto}, tries this
   * family when the user names no family.
   */
  default boolean runsByDefault() {
    return true;
  }
}
