package org.covscatter.spi;

/**
 * A nonlinearity with several branches ρ₀, ρ₁, …, each of which makes its own child of a filter's
 * output. Install it as a {@link Nonlinearity}. This one keeps the positive and the negative part
 * apart:
 *
 * <pre>{@code
 * public final class Parts implements BranchingNonlinearity {
 *   public String name() { return "parts"; }
 *
 *   public int branches() { return 2; }
 *
 *   public void apply(int branch, double[] values, int from, int to) {
 *     for (int i = from; i < to; i++) {
 *       values[i] = Math.max(branch == 0 ? values[i] : -values[i], 0);
 *     }
 *   }
 * }
 * }</pre>
 *
 * <p>Its declarations are about all branches together, as one function whose value is a vector. So
 * {@link #isNonExpansive} claims that Σ(ρᵢ(a) − ρᵢ(b))² ≤ (a − b)², and the stability bounds are
 * then those of a nonlinearity without branches. {@link #keepsMagnitude} claims that Σρᵢ(a)² = a².
 */
public interface BranchingNonlinearity extends Nonlinearity {
  /** Returns the number of branches, from 2 to 8. */
  @Override
  int branches();

  /**
   * Applies one branch in place to each of {@code values[from]} to {@code values[to - 1]}. Each
   * result must depend on its own entry alone.
   */
  @Override
  void apply(int branch, double[] values, int from, int to);

  /** Throws, since no single function stands for all the branches. */
  @Override
  default void apply(double[] values, int from, int to) {
    throw new UnsupportedOperationException(
        name() + " has branches, and must be told which to apply");
  }
}
