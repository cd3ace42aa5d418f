package org.covscatter.nd4j.internal.bank;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * One filter as c·I + Σ wᵢvᵢvᵢᵀ, where c is a constant and the sum is over the shortest run of
 * eigenvectors vᵢ that its responses allow. A weight wᵢ is dropped only if it is within rounding of
 * the filter's largest response.
 */
public final class FilterShape {
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final double[] responses;
  private final int peak;
  private final double constant;
  private final int from;
  private final int to;
  private final double[] weights;

  private FilterShape(double[] responses, int peak, int rank, double constant, double size) {
    this.responses = responses;
    this.peak = peak;
    this.constant = constant;
    double negligible = ROUNDING * Math.max(size, Math.abs(responses[peak]));
    int first = 0;
    int end = rank;
    while (first < end && Math.abs(responses[first] - constant) <= negligible) {
      first++;
    }
    while (end > first && Math.abs(responses[end - 1] - constant) <= negligible) {
      end--;
    }
    from = first;
    to = end;
    weights = Arrays.stream(responses, from, to).map(response -> response - constant).toArray();
  }

  static FilterShape of(double[] responses, int rank) {
    return of(responses, rank, 0);
  }

  /**
   * For responses that are a difference of terms with this total size, and so carry its rounding.
   */
  static FilterShape of(double[] responses, int rank, double size) {
    int peak = 0;
    for (int i = 1; i < responses.length; i++) {
      peak = Math.abs(responses[i]) > Math.abs(responses[peak]) ? i : peak;
    }
    FilterShape byLast =
        new FilterShape(responses, peak, rank, responses[responses.length - 1], size);
    if (rank < responses.length) {
      // The constant must be the response on the directions that have no stored eigenvector.
      return byLast;
    }
    FilterShape byFirst = new FilterShape(responses, peak, rank, responses[0], size);
    FilterShape byZero = new FilterShape(responses, peak, rank, 0, size);
    FilterShape shifted = byFirst.rank() < byLast.rank() ? byFirst : byLast;
    // A constant costs one more pass over the signal, about as much as two more eigenvectors.
    return shifted.rank() > 0 && byZero.rank() <= shifted.rank() + 2 ? byZero : shifted;
  }

  /** Returns the response on each of the N directions; not a copy. */
  double[] responses() {
    return responses;
  }

  /** Returns the largest response's size. */
  double height() {
    return Math.abs(responses[peak]);
  }

  public double constant() {
    return constant;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  /** Returns the number of eigenvectors in the run. */
  public int rank() {
    return to - from;
  }

  /** Returns wᵢ for the eigenvectors from {@link #from} on; not a copy. */
  public double[] weights() {
    return weights;
  }

  /** Returns c if this filter is c times another, as two dilations of one power law are. */
  OptionalDouble multipleOf(FilterShape other) {
    double factor = responses[other.peak] / other.responses[other.peak];
    double negligible = ROUNDING * Math.abs(responses[peak]);
    for (int i = 0; i < responses.length; i++) {
      if (!(Math.abs(responses[i] - factor * other.responses[i]) <= negligible)) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(factor);
  }
}
