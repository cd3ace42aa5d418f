package org.covscatter.theory.internal.numerics;

import java.util.List;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;

/** How one filter's rounding error u, which {@link #ofFilter} gives, spreads in a tree. */
public final class Rounding {
  /** A kernel may round its argument and its value by this share each. */
  public static final double KERNEL = 0x1p10 * Math.ulp(1.0);

  /**
   * A ρ such as ln(1 + eˣ) − ln 2 errs by ε however small x is. So this is added to ‖x‖, which
   * allows 4Nε more.
   */
  private static final double SMALLEST_SIGNAL = 0x1p-10;

  private Rounding() {}

  /** Returns u = 2¹²·N·ε, the relative error allowed for one decomposition or one filter. */
  public static double ofFilter(int columns) {
    return 0x1p12 * columns * Math.ulp(1.0);
  }

  /** The error in a node: (ℓ + 1)·u·B^ℓ·‖x‖, for ℓ filters and one aggregation. */
  public static double node(double error, double upperBound, int layer, double signalNorm) {
    return (layer + 1)
        * error
        * Math.pow(Math.max(1, upperBound), layer)
        * (signalNorm + SMALLEST_SIGNAL);
  }

  /** The error in all of a tree's nodes together. */
  public static double tree(
      double error, double upperBound, List<TreePath> paths, double signalNorm) {
    return Vectors.norm(
        Vectors.of(paths.size(), i -> node(error, upperBound, paths.get(i).layer(), signalNorm)));
  }
}
