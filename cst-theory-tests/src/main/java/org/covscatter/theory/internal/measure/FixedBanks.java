package org.covscatter.theory.internal.measure;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Trial;

/**
 * The banks of families whose kernels don't move with the spectrum. Cases share each, and so its
 * searches for slopes.
 */
public final class FixedBanks {
  /** One family with its variants is far fewer, and a verification goes family by family. */
  private static final int MOST_FAMILIES = 64;

  private static final IdentityHashMap<WaveletFamily, Map<Integer, Kernels>> KNOWN =
      new IdentityHashMap<>();

  private FixedBanks() {}

  /** Returns the case's bank, designed for a spectrum that is the same in every case. */
  public static synchronized Kernels of(Trial trial) {
    if (KNOWN.size() > MOST_FAMILIES) {
      KNOWN.clear();
    }
    WaveletFamily family = trial.wavelets();
    return KNOWN
        .computeIfAbsent(family, absent -> new HashMap<>())
        .computeIfAbsent(
            trial.settings().scales(),
            scales ->
                Kernels.on(
                    family, scales, Vectors.times(family.gamma(scales), new double[] {0, 0.5, 1})));
  }
}
