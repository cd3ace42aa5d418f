package org.covscatter.internal.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.PruningPolicy;

/** Made-up inputs for plugins, on which their declarations can be tried without any data. */
public final class Probes {
  /** Two answers that differ by this share of their size, or less, differ only by rounding. */
  public static final double SAME = 1e-12;

  private Probes() {}

  /** Returns falling shares from 1: even, crowded near 0 or near 1, and at times with zeros. */
  public static double[] shares(int size, Random random) {
    double power = Math.pow(8, random.nextDouble(-1, 1));
    double[] rising = random.doubles(size).sorted().toArray();
    int zeros = random.nextInt(3) == 0 ? random.nextInt(size) : 0;
    return Vectors.of(
        size,
        i -> {
          double share = i == 0 ? 1 : Math.pow(rising[size - 1 - i], power);
          return i >= size - zeros || share < Spectrum.ZERO_SHARE ? 0 : share;
        });
  }

  /** Returns values of both signs, from 1e-6 to 1e6 in size, with a zero among every eleven. */
  public static double[] signal(int size, Random random) {
    double[] sizes = {1, 1e-3, 1e3, 0.1, 10, 1e-6, 1, 1e6, 0, 1e-2, 1e2};
    return Vectors.of(size, i -> (random.nextDouble() - 0.5) * sizes[i % sizes.length]);
  }

  /** Returns the branches of a layer, with norms from 0 to far above their parents'. */
  public static List<PruningPolicy.Branch> branches(
      int count, int scales, int layer, Random random) {
    List<PruningPolicy.Branch> branches = new ArrayList<>();
    double parent = 0;
    for (int index = 0; index < Math.min(count, Math.pow(scales, layer)); index++) {
      int[] path = new int[layer];
      for (int step = layer - 1, rest = index; step >= 0; step--, rest /= scales) {
        path[step] = rest % scales;
      }
      parent = index % scales == 0 ? Math.pow(10, random.nextDouble(-8, 8)) : parent;
      double share =
          switch (random.nextInt(5)) {
            case 0 -> 0;
            case 1 -> Math.pow(10, random.nextDouble(-12, 3));
            default -> random.nextDouble();
          };
      branches.add(new PruningPolicy.Branch(TreePath.of(path), share * parent, parent));
    }
    return List.copyOf(branches);
  }

  /** Returns a covariance of any scale, with eigenvectors that mix all columns, and rows for it. */
  public static Covariance covariance(int size, Random random) {
    double[] mirror = Vectors.unit(Vectors.normal(size, random));
    double[][] vectors =
        Matrices.of(size, i -> Vectors.plus(Vectors.basis(size, i), -2 * mirror[i], mirror));
    double scale = Math.pow(10, random.nextInt(-3, 4) * 2);
    return new Covariance(
        Spectrum.of(Matrix.of(vectors), Vectors.times(scale, shares(size, random)), 0));
  }

  /** A spectrum, and the 2N rows ±√(N·wᵢ)·vᵢ, whose covariance has exactly that spectrum. */
  public record Covariance(Spectrum spectrum) implements CovarianceEstimator.Samples {
    @Override
    public long count() {
      return 2L * spectrum.dimension();
    }

    @Override
    public double sum(CovarianceEstimator.RowStatistic statistic) {
      return rows().mapToDouble(statistic::of).sum();
    }

    @Override
    public Matrix sumMatrix(CovarianceEstimator.MatrixStatistic statistic) {
      double[][] sum = new double[spectrum.dimension()][spectrum.dimension()];
      rows().forEach(row -> statistic.add(row, sum));
      return Matrix.of(sum);
    }

    private Stream<double[]> rows() {
      double[] variances = spectrum.variances();
      return IntStream.range(0, 2 * variances.length)
          .mapToObj(
              row ->
                  Vectors.times(
                      (row % 2 == 0 ? 1 : -1) * Math.sqrt(variances.length * variances[row / 2]),
                      spectrum.eigenvectors().row(row / 2)));
    }
  }

  /** Returns C·x for a fixed x. Unlike eigenvectors, that doesn't depend on arbitrary signs. */
  public static double[] fingerprint(Spectrum spectrum) {
    double[] variances = spectrum.variances();
    double[] x = Vectors.normal(variances.length, new Random(0));
    double rest = variances[variances.length - 1];
    double[] image = Vectors.times(rest, x);
    for (int i = 0; i < spectrum.rank(); i++) {
      double[] vector = spectrum.eigenvectors().row(i);
      Vectors.addScaled(image, (variances[i] - rest) * Vectors.dot(vector, x), vector);
    }
    return image;
  }

  /**
   * Returns ‖a − b‖ as a share of the larger norm: 0 if they are equal, and 1 if in other lengths.
   */
  public static double difference(double[] a, double[] b) {
    if (a.length != b.length) {
      return 1;
    }
    return Arrays.equals(a, b)
        ? 0
        : Vectors.distance(a, b)
            / Math.max(Double.MIN_NORMAL, Math.max(Vectors.norm(a), Vectors.norm(b)));
  }

  /** Returns each kernel's values at the given points, one kernel after another. */
  public static double[] responses(FilterBank bank, int scales, double[] points) {
    double[] values = new double[scales * points.length];
    for (int scale = 0; scale < scales; scale++) {
      System.arraycopy(
          bank.responses(scale, points), 0, values, scale * points.length, points.length);
    }
    return values;
  }

  /**
   * Returns the largest relative change that a nonlinearity makes to a value's size, taking its
   * branches together.
   */
  public static double changeOfMagnitude(Nonlinearity nonlinearity, double[] values) {
    double[][] images = images(nonlinearity, values);
    return IntStream.range(0, values.length)
        .mapToDouble(
            i ->
                difference(
                    new double[] {Arrays.stream(images[i]).reduce(0, Math::hypot)},
                    new double[] {Math.abs(values[i])}))
        .max()
        .orElse(0);
  }

  /** Returns a row for each value, with its image under each of the nonlinearity's branches. */
  public static double[][] images(Nonlinearity nonlinearity, double[] values) {
    return Matrices.transpose(
        Matrices.of(
            nonlinearity.branches(),
            branch -> {
              double[] images = values.clone();
              nonlinearity.apply(branch, images, 0, images.length);
              return images;
            }));
  }
}
