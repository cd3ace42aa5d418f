package org.covscatter.theory.internal.numerics;

/** The exact binomial test of a claim that may fail in a share of its cases. */
public final class Binomial {
  /**
   * The significance level: the highest probability that a claim within its rate is said to fail.
   */
  public static final double LEVEL = 1e-5;

  private Binomial() {}

  /** Returns the chance of at least so many failures, if each case fails at this rate. */
  public static double tail(int failures, int cases, double rate) {
    double sum = 0;
    // In logarithms, since the terms of a long run underflow.
    double term = cases * Math.log(rate);
    for (int count = cases; count >= failures; count--) {
      sum += Math.exp(term);
      term += Math.log((double) count / (cases - count + 1)) + Math.log1p(-rate) - Math.log(rate);
    }
    return Math.min(1, sum);
  }
}
