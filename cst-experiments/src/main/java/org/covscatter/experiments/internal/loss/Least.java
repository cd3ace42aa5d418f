package org.covscatter.experiments.internal.loss;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.covscatter.InvalidInputException;

/** Picks the winner of a search. */
public final class Least {
  private Least() {}

  /**
   * Returns the first of the candidates with the least loss, and refuses a search in which none is
   * finite.
   */
  public static <T> T of(List<T> candidates, ToDoubleFunction<T> loss) {
    T best = null;
    double least = Double.POSITIVE_INFINITY;
    for (T candidate : candidates) {
      double value = loss.applyAsDouble(candidate);
      if (value < least) {
        best = candidate;
        least = value;
      }
    }
    if (best == null) {
      throw new InvalidInputException("no candidate can run on this data");
    }
    return best;
  }
}
