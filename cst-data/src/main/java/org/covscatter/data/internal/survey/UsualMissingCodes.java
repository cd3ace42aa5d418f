package org.covscatter.data.internal.survey;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The numbers that people write for a missing value, and when one of them is likely to mean that.
 */
final class UsualMissingCodes {
  /** With more columns than this, a single 99 in some column is likely a real value. */
  private static final int MAX_COLUMNS_FOR_A_LONE_CODE = 500;

  private static final double[] CODES = codes();

  private UsualMissingCodes() {}

  private static double[] codes() {
    DoubleStream.Builder codes = DoubleStream.builder();
    for (double ones = 11; ones < 1e10; ones = 10 * ones + 1) {
      double nines = 9 * ones;
      DoubleStream.of(
              nines,
              nines - 1,
              nines - 2,
              8 * ones,
              7 * ones,
              (10 * nines + 9) / 10,
              (100 * nines + 99) / 100)
          .forEach(code -> codes.add(code).add(-code));
    }
    DoubleStream.of(
            -1,
            -9,
            -666,
            -6666,
            -32_768,
            -32_767,
            32_767,
            65_535,
            Integer.MIN_VALUE,
            Integer.MAX_VALUE)
        .forEach(codes);
    return codes.build().sorted().toArray();
  }

  static boolean contains(double value) {
    return (Math.abs(value) >= 77 || value == -1 || value == -9)
        && Arrays.binarySearch(CODES, value) >= 0;
  }

  /**
   * Tells whether a usual code lies so far from the rest of its column that it probably means
   * "missing".
   *
   * @param low the minimum of the other values, and greater than {@code high} if there are none
   * @param columns how many columns had the chance to hold it by accident
   */
  static boolean isLikely(double code, int cells, double low, double high, int columns) {
    boolean distinctive = Math.abs(code) > 600 || code < -70;
    if (low > high) {
      return distinctive;
    }
    double gap = Math.max(low - code, code - high);
    double range = high - low;
    boolean lone = cells == 1 && columns > MAX_COLUMNS_FOR_A_LONE_CODE;
    if (code < 0 && low >= 0) {
      // -1 is a real value on a short scale of whole numbers, such as -1, 0, 1.
      return code < -1 || (!lone && range > 0 && (low > 0 || high >= 10 || high % 1 != 0));
    } else if (distinctive) {
      return gap > (lone ? 20 : cells == 1 ? 2 : 0.5) * range;
    }
    return !lone && range > 0 && gap > (cells == 1 ? 5 : 1.5) * range;
  }
}
