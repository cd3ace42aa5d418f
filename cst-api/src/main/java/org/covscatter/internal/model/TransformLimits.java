package org.covscatter.internal.model;

import java.math.BigInteger;
import java.util.Arrays;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Nonlinearity;

/** The sizes past which a transform is refused, before anything of that size is allocated. */
public final class TransformLimits {
  /** The most branches of a nonlinearity. */
  public static final int MOST_BRANCHES = 8;

  public static final int MOST_SCALES = 32;
  public static final int MOST_LAYERS = 64;
  static final int MOST_NODES = 200_000;
  static final int MOST_FEATURES = 100_000_000;

  /** Sums of squares of values up to this can't overflow. */
  static final double LARGEST_VALUE = 1e140;

  private TransformLimits() {}

  public static void requireShape(int scales, int layers) {
    if (scales < 2 || scales > MOST_SCALES) {
      throw InvalidInputException.of("scales must be from 2 to %d, but is %d", MOST_SCALES, scales);
    }
    if (layers < 1 || layers > MOST_LAYERS) {
      throw InvalidInputException.of("layers must be from 1 to %d, but is %d", MOST_LAYERS, layers);
    }
  }

  /** Returns the most nodes that a tree may have, if each has so many features. */
  public static int mostNodes(int outputs) {
    return Math.min(MOST_NODES, MOST_FEATURES / outputs);
  }

  public static void requireFullTree(int scales, int layers, int outputs) {
    BigInteger nodes =
        BigInteger.valueOf(scales)
            .pow(layers)
            .subtract(BigInteger.ONE)
            .divide(BigInteger.valueOf(scales - 1L));
    requireTree(
        nodes,
        outputs,
        scales + " scales and " + layers + " layers make",
        Message.of("use fewer layers, or %s", UserOption.PRUNING.with("energy:tau=0.1")));
  }

  /**
   * Refuses too many nodes or features. The message starts with {@code subject} and ends with
   * {@code advice}.
   */
  public static void requireTree(BigInteger nodes, int outputs, String subject, Message advice) {
    BigInteger features = nodes.multiply(BigInteger.valueOf(outputs));
    if (nodes.doubleValue() > MOST_NODES || features.doubleValue() > MOST_FEATURES) {
      throw InvalidInputException.of(
          ErrorKind.TOO_LARGE,
          "%s %,d nodes and %,d features a row, past the limit of %,d nodes or %,d features; %s",
          subject,
          nodes,
          features,
          MOST_NODES,
          MOST_FEATURES,
          advice);
    }
  }

  /**
   * Refuses a chunk with a cell that is NaN, infinite or too large, and names the first. {@code
   * firstRow} is the number of rows before the chunk.
   */
  public static void requireFinite(Matrix chunk, long firstRow) {
    double[] values = new double[chunk.columns()];
    // These sums are taken many cells at a time, and clear nearly every chunk.
    double[] sizes = new double[values.length];
    for (int row = 0; row < chunk.rows(); row++) {
      chunk.copyRow(row, values, 0);
      Vectors.addAbsolute(sizes, values);
    }
    if (Arrays.stream(sizes).allMatch(TransformLimits::isUsable)) {
      return;
    }
    for (int row = 0; row < chunk.rows(); row++) {
      chunk.copyRow(row, values, 0);
      for (int column = 0; column < chunk.columns(); column++) {
        double value = values[column];
        if (!isUsable(value)) {
          throw InvalidInputException.of(
              "row %d, column %s is %s; every value must be %s",
              firstRow + row + 1,
              chunk.hasColumnNames() ? "'" + chunk.columnNames().get(column) + "'" : column + 1,
              value,
              Double.isFinite(value) ? "within ±1e140" : "a finite number");
        }
      }
    }
  }

  /** Tells whether a value is finite, and small enough to square and sum. */
  public static boolean isUsable(double value) {
    return Math.abs(value) <= LARGEST_VALUE;
  }

  /** Returns the nonlinearity, unless it has too few or too many branches. */
  public static Nonlinearity requireBranches(Nonlinearity rho) {
    if (rho.branches() < 1 || rho.branches() > MOST_BRANCHES) {
      throw InvalidInputException.of(
          "the nonlinearity %s has %d branches, but may have 1 to %d",
          rho.name(), rho.branches(), MOST_BRANCHES);
    }
    return rho;
  }
}
