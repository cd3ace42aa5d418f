package org.covscatter.experiments.internal.loss;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.covscatter.InvalidInputException;

/** Finds the candidate with the least loss. */
public final class ArgMin {
  /** Losses closer than this share differ only by rounding, which should decide nothing. */
  private static final double TIE = 1e-11;

  private ArgMin() {}

  /**
   * Returns the first of the candidates with the least loss, and refuses a search in which none is
   * finite.
   */
  public static <T> T of(List<T> candidates, ToDoubleFunction<T> loss) {
    T best = null;
    double least = Double.POSITIVE_INFINITY;
    for (T candidate : candidates) {
      double value = loss.applyAsDouble(candidate);
      if (value < least * (1 - Math.copySign(TIE, least))) {
        best = candidate;
        least = value;
      }
    }
    if (best == null) {
      throw new InvalidInputException(
          candidates.isEmpty()
              ? "no candidate can run on this data"
              : "every candidate's held-out error overflows or is not a number; look for an outlier");
    }
    return best;
  }
}
