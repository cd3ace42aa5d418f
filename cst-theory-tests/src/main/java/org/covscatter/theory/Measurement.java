package org.covscatter.theory;

import java.util.Locale;

/**
 * One instance of an inequality, as {@link Claim#check} returns it: value ≤ bound + tolerance. To
 * test an equality, give its error as the value and 0 as the bound.
 *
 * @param what the quantity, as a counterexample should name it
 * @param value what was measured
 * @param bound what the claim allows in exact arithmetic; not negative
 * @param tolerance what rounding can add, usually a multiple of {@link Trial#rounding}
 */
public record Measurement(String what, double value, double bound, double tolerance) {
  /** Tells whether the inequality holds. It doesn't if any of the numbers is NaN or infinite. */
  public boolean holds() {
    return Double.isFinite(value)
        && Double.isFinite(bound + tolerance)
        && value <= bound + tolerance;
  }

  /** Returns value/(bound + tolerance), which is near 1 where a bound is attained; 0/0 is 0. */
  public double ratio() {
    return value == 0 ? 0 : value / (bound + tolerance);
  }

  @Override
  public String toString() {
    if (bound == 0 && tolerance == 0) {
      return String.format(Locale.ROOT, "%s is %s, but must be 0", what, value);
    }
    if (bound == 0) {
      return String.format(
          Locale.ROOT,
          "%s is %.3g, but must be 0, or at most %.2g from rounding",
          what,
          value,
          tolerance);
    }
    return String.format(
        Locale.ROOT,
        "%s is %.9g, against a bound of %.9g (and %.2g for rounding)",
        what,
        value,
        bound,
        tolerance);
  }
}
