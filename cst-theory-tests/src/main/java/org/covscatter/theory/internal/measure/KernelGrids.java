package org.covscatter.theory.internal.measure;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.covscatter.FittedCst;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.theory.Trial;

/** The points of [0, γ] at which kernels are evaluated. */
public final class KernelGrids {
  private static final int EVEN_POINTS = 128;
  private static final int DECADES_AT_ZERO = 36;
  private static final int DECADES_AT_TOP = 12;

  private KernelGrids() {}

  /**
   * Rising points on [0, γ]: the ends, the eigenvalues, and random ones that crowd at both ends.
   */
  public static double[] grid(FittedCst fitted, Random random) {
    DoubleStream.Builder shares = DoubleStream.builder().add(0).add(0.5).add(1);
    for (int point = 0; point < EVEN_POINTS; point++) {
      shares.add((point + random.nextDouble()) / EVEN_POINTS);
    }
    for (int half = 0; half < 2 * DECADES_AT_ZERO; half++) {
      double share = Math.pow(10, -(half + random.nextDouble()) / 2);
      shares.add(share);
      if (half < 2 * DECADES_AT_TOP) {
        shares.add(1 - share);
      }
    }
    return Vectors.sortedDistinct(
        DoubleStream.concat(
                shares.build().map(share -> share * fitted.gamma()),
                Arrays.stream(fitted.eigenvalues()))
            .toArray());
  }

  /**
   * Returns the {@link #grid}. Some cases with few scales add even points, as many as the full
   * search for slopes uses.
   */
  public static double[] gainGrid(Trial trial, FittedCst fitted) {
    double[] coarse = grid(fitted, trial.random());
    if (!Trials.oneIn(24, trial) || fitted.settings().scales() > 4) {
      return coarse;
    }
    double step = fitted.gamma() / SlopeSearch.FINE;
    double[] all =
        Vectors.of(
            coarse.length + SlopeSearch.FINE - 1,
            i -> i < coarse.length ? coarse[i] : step * (i - coarse.length + 1));
    Arrays.sort(all);
    return all;
  }
}
