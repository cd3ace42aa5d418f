package org.covscatter.internal.math;

/**
 * The inverse hyperbolic sine of many values, which a log scaling spends most of its time on. It is
 * about three times as fast as {@link Vectors#asinh}, and exact to rounding of 1, though not of a
 * result near 0.
 */
public final class Asinh {
  private static final int TABLE_BITS = 8;
  private static final int MANTISSA_BITS = 52;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final double LOG_2 = Math.log(2);

  /** Beyond this, and for a value that isn't a number, the general function takes over. */
  private static final double LARGEST_ARGUMENT = 1e8;

  /** The reciprocals of evenly spaced points from 1 to 2, and those points' logarithms. */
  private static final double[] RECIPROCALS =
      Vectors.of(1 << TABLE_BITS, point -> 1 / (1 + (double) point / (1 << TABLE_BITS)));

  private static final double[] LOGARITHMS =
      Vectors.of(1 << TABLE_BITS, point -> -Math.log(RECIPROCALS[point]));

  private Asinh() {}

  /** Replaces each value by asinh(value/unit). {@code workspace} is as long as the others. */
  public static void apply(double[] values, double[] units, double[] workspace) {
    // This loop has no branch, so that it is compiled to vector instructions.
    for (int i = 0; i < values.length; i++) {
      double ratio = values[i] / units[i];
      workspace[i] = Math.abs(ratio) + Math.sqrt(1 + ratio * ratio);
    }
    for (int i = 0; i < values.length; i++) {
      double argument = workspace[i];
      // Written out here, since the command's settings keep the compiler from inlining it. The
      // argument is 2ᵉ·p·(1 + r) for a point p of the table, and r is so small that six terms give
      // log(1 + r).
      long bits = Double.doubleToRawLongBits(argument);
      int point = (int) (bits >>> (MANTISSA_BITS - TABLE_BITS)) & ((1 << TABLE_BITS) - 1);
      double r =
          Double.longBitsToDouble((bits & ((1L << MANTISSA_BITS) - 1)) | ONE) * RECIPROCALS[point]
              - 1;
      double square = r * r;
      double series =
          r + square * ((r * (1.0 / 3) - 0.5) + square * ((r * 0.2 - 0.25) - square * (1.0 / 6)));
      double log = (int) ((bits - ONE) >> MANTISSA_BITS) * LOG_2 + LOGARITHMS[point] + series;
      values[i] =
          argument < LARGEST_ARGUMENT
              ? Double.longBitsToDouble(
                  Double.doubleToRawLongBits(log)
                      | (Double.doubleToRawLongBits(values[i]) & Long.MIN_VALUE))
              : Vectors.asinh(values[i] / units[i]);
    }
  }
}
