package org.covscatter.theory.internal.measure;

import org.covscatter.internal.probes.Probes;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.internal.numerics.FlatArrays;
import org.covscatter.theory.internal.plugins.ClaimTraits;

/** Measurements whose bound is 0: differences, and events that must not happen. */
public final class Equalities {

  private Equalities() {}

  /** Measures the relative difference of two results, of which rounding may cause {@code share}. */
  public static Measurement same(String what, double[] actual, double[] expected, double share) {
    return new Measurement(what, Probes.difference(actual, expected), 0, share);
  }

  /** Measures the relative difference of two matrices. */
  public static Measurement same(
      String what, double[][] actual, double[][] expected, double share) {
    return same(what, FlatArrays.flatten(actual), FlatArrays.flatten(expected), share);
  }

  /** Measures an event that must not happen. {@code event} continues "the number of times that". */
  public static Measurement never(boolean happened, String event) {
    return new Measurement(ClaimTraits.EVENT_COUNT + event, happened ? 1 : 0, 0, 0);
  }
}
