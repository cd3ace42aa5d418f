package org.covscatter.experiments.internal.ranks;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's (1979) correction of p-values for the number of tests. */
public final class Holm {
  private Holm() {}

  /**
   * Multiplies the i-th smallest of m p-values by m − i + 1, and keeps them in order. A NaN stays,
   * but counts.
   */
  public static double[] adjust(double[] p) {
    List<Integer> rising =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(i -> p[i])).toList();
    double[] adjusted = new double[p.length];
    double floor = 0;
    for (int rank = 0; rank < p.length; rank++) {
      floor = Math.max(floor, Math.min(1, (p.length - rank) * p[rising.get(rank)]));
      adjusted[rising.get(rank)] = floor;
    }
    return adjusted;
  }
}
