package org.covscatter.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * Made-up data with a known spectrum, from {@link #of}. The rows are the matrix X = P·diag(s)·Qᵀ,
 * with random orthonormal P and Q and singular values sᵢ = (1 − tail)·exp(−(i/5)²) +
 * tail·exp(−0.1·i/5), for i from 0 to min(rows, features) − 1. The target is a random linear
 * function of X, of expected mean square 1, plus normal noise of standard deviation 0.1.
 *
 * <p>The same arguments give the same data on any number of cores, but not always on another
 * version of Java: JDK 17 and 25 disagree on about one in four million normal random numbers. Rows
 * are made as they are asked for, so memory doesn't grow with them. Immutable, and safe to share
 * between threads.
 */
public final class SyntheticData {
  private static final double EFFECTIVE_RANK = 5;
  private static final double NOISE = 0.1;
  private static final int BLOCK = 256;
  private static final double MAX_WORK = 2e12;

  private final int rows;
  private final int rank;
  private final List<String> names;
  private final long rowSeed;
  private final long noiseSeed;
  private final double[] weights;

  /**
   * The data is X = G·M, for a matrix G of standard normal values. These are M's columns, in blocks
   * that stay in cache.
   */
  private final List<double[][]> panels;

  private SyntheticData(int rows, int features, double tail, long seed) {
    this.rows = rows;
    rank = Math.min(rows, features);
    names = IntStream.range(0, features).mapToObj(column -> "f" + column).toList();
    SplittableRandom random = new SplittableRandom(seed);
    rowSeed = random.nextLong();
    noiseSeed = random.nextLong();
    long columnSeed = random.nextLong();
    // If GᵀG = L·Lᵀ for a normal G, then G·L⁻ᵀ is orthonormal and uniformly distributed.
    double[][] left = Matrices.inverseCholesky(gram(rowSeed, rows));
    double[][] right = Matrices.inverseCholesky(gram(columnSeed, features));
    double energy = 0;
    for (int index = 0; index < rank; index++) {
      double x = index / EFFECTIVE_RANK;
      double singular = (1 - tail) * StrictMath.exp(-x * x) + tail * StrictMath.exp(-0.1 * x);
      energy += singular * singular;
      for (int column = 0; column < rank; column++) {
        // Smaller values change nothing, and their products would be slow subnormal numbers.
        left[index][column] *= singular < 1e-100 ? 0 : singular;
      }
    }
    double[][] core = Matrices.product(Matrices.transpose(left), right);
    panels =
        IntStream.range(0, blocks(features))
            .parallel()
            .mapToObj(
                block ->
                    Matrices.product(
                        core, Matrices.transpose(normals(columnSeed, block, features))))
            .toList();
    double scale = Math.sqrt(rows / energy);
    weights = new double[features];
    Arrays.setAll(weights, column -> scale * random.nextGaussian());
  }

  /**
   * Describes a data set. The paper's has 1,000 rows and 20 features.
   *
   * @param rows the number of samples, at least 1
   * @param features the number of columns, at least 1; there may be more than rows
   * @param tail from 0 to 1: the higher, the closer together the eigenvalues
   * @param seed any number
   * @throws InvalidInputException if an argument is out of range, or the data would take too much
   *     time or memory to make
   */
  public static SyntheticData of(int rows, int features, double tail, long seed) {
    if (rows < 1 || rows > InputLimits.ROWS) {
      throw InvalidInputException.of("rows must be from 1 to %,d, not %d", InputLimits.ROWS, rows);
    } else if (features < 1 || features > InputLimits.COLUMNS) {
      throw InvalidInputException.of(
          "features must be from 1 to %,d, not %d", InputLimits.COLUMNS, features);
    } else if (!(tail >= 0 && tail <= 1)) {
      throw InvalidInputException.of("tail must be from 0 to 1, not %s", tail);
    }
    double rank = Math.min(rows, features);
    double bytes = Double.BYTES * rank * (features + Math.min(rows, 8 * rank) + 8 * rank);
    if (rank * rows * features > MAX_WORK || bytes > 0.7 * Runtime.getRuntime().maxMemory()) {
      throw InvalidInputException.of(
          "%,d rows of %,d features need too much time or Java heap to make; ask for fewer",
          rows, features);
    }
    return new SyntheticData(rows, features, tail, seed);
  }

  /** Returns the features' names: {@code f0}, {@code f1}, …. */
  public List<String> featureNames() {
    return names;
  }

  /** Returns {@code target} and then the features' names: the columns of {@link #writeTo}. */
  public List<String> columnNames() {
    return Stream.concat(Stream.of("target"), names.stream()).toList();
  }

  /** Returns all rows, with the IDs {@code s1}, {@code s2}, … and their targets. */
  public Chunk readAll() {
    Matrix.Builder cells = Matrix.builder(rows, names.size());
    double[] targets = new double[rows];
    IntStream.range(0, blocks(rows))
        .parallel()
        .forEach(
            block -> {
              double[][] made = make(block);
              for (int row = 0; row < made.length; row++) {
                targets[block * BLOCK + row] = made[row][0];
                cells.setRow(block * BLOCK + row, made[row], 1);
              }
            });
    return new Chunk(ids(0, rows), cells.build().withColumnNames(names), targets);
  }

  /** Streams all rows to a writer that has an ID column and {@link #columnNames}. */
  public void writeTo(TableWriter writer) throws IOException {
    for (int block = 0; block < blocks(rows); block++) {
      double[][] made = make(block);
      for (int row = 0; row < made.length; row++) {
        writer.write(ids(block * BLOCK + row, 1), Matrix.of(new double[][] {made[row]}));
      }
    }
  }

  /** Returns a block of rows, each with its target first. */
  private double[][] make(int block) {
    double[][] normals = normals(rowSeed, block, rows);
    double[][] made = new double[normals.length][1 + names.size()];
    IntStream.range(0, panels.size())
        .parallel()
        .forEach(
            panel -> {
              double[][] part = Matrices.product(normals, panels.get(panel));
              for (int row = 0; row < part.length; row++) {
                System.arraycopy(part[row], 0, made[row], 1 + panel * BLOCK, part[row].length);
              }
            });
    SplittableRandom noise = new SplittableRandom(noiseSeed + block).split();
    for (double[] row : made) {
      double target = NOISE * noise.nextGaussian();
      for (int column = 0; column < weights.length; column++) {
        target += weights[column] * row[1 + column];
      }
      row[0] = target;
    }
    return made;
  }

  /** Returns one block of a normal matrix with {@code length} rows, the same each time. */
  private double[][] normals(long seed, int block, int length) {
    SplittableRandom random = new SplittableRandom(seed + block).split();
    double[][] normals = new double[Math.min(BLOCK, length - block * BLOCK)][rank];
    for (double[] row : normals) {
      for (int column = 0; column < rank; column++) {
        row[column] = random.nextGaussian();
      }
    }
    return normals;
  }

  /**
   * Returns GᵀG for the normal matrix G of this seed. It is split into partial sums (lanes) by its
   * size alone, so that rounding doesn't depend on the cores.
   */
  private double[][] gram(long seed, int length) {
    int lanes = Math.min(4, blocks(length));
    List<double[][]> sums =
        IntStream.range(0, lanes)
            .parallel()
            .mapToObj(lane -> gram(seed, length, lane, lanes))
            .toList();
    for (double[][] sum : sums.subList(1, lanes)) {
      for (int row = 0; row < rank; row++) {
        Vectors.addScaled(sums.get(0)[row], 1, sum[row]);
      }
    }
    return sums.get(0);
  }

  private double[][] gram(long seed, int length, int lane, int lanes) {
    double[][] sum = new double[rank][rank];
    for (int block = lane; block < blocks(length); block += lanes) {
      double[][] normals = normals(seed, block, length);
      for (int row = 0; row < rank; row++) {
        for (double[] normal : normals) {
          Vectors.addScaled(sum[row], normal[row], normal);
        }
      }
    }
    return sum;
  }

  private static int blocks(int length) {
    return (length - 1) / BLOCK + 1;
  }

  private static List<String> ids(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(row -> "s" + (row + 1)).toList();
  }
}
