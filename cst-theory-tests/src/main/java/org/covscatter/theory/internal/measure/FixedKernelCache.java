package org.covscatter.theory.internal.measure;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Trial;

/**
 * The banks of families whose kernels don't move with the spectrum. All cases share such a bank, so
 * its slopes are searched for only once.
 */
public final class FixedKernelCache {
  /** The cache is cleared beyond this size. A run needs only one family's variants at a time. */
  private static final int MOST_FAMILIES = 64;

  private static final IdentityHashMap<WaveletFamily, Map<Integer, Kernels>> CACHE =
      new IdentityHashMap<>();

  private FixedKernelCache() {}

  /** Returns the case's bank, designed for a spectrum that is the same in every case. */
  public static synchronized Kernels of(Trial trial) {
    if (CACHE.size() > MOST_FAMILIES) {
      CACHE.clear();
    }
    WaveletFamily family = trial.wavelets();
    return CACHE
        .computeIfAbsent(family, absent -> new HashMap<>())
        .computeIfAbsent(
            trial.settings().scales(),
            scales ->
                Kernels.on(
                    family, scales, Vectors.times(family.gamma(scales), new double[] {0, 0.5, 1})));
  }
}
