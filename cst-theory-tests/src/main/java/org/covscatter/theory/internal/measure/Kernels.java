package org.covscatter.theory.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FittedCst;
import org.covscatter.Lipschitz;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.SlopeSearch;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Banks;

/** A case's bank as functions on [0, γ], and searches along them. */
public final class Kernels {
  /** How many of the gain's local minima, or maxima, are refined to full precision. */
  private static final int REFINED = 8;

  private final FilterBank bank;
  private final int scales;
  private final double gamma;
  private final double[] eigenvalues;
  private final Map<List<Integer>, SlopeSearch.Cell> searched = new ConcurrentHashMap<>();

  /** The scales that the gain sums over. */
  private final int[] summed;

  private Kernels(FilterBank bank, int scales, double gamma, double[] eigenvalues) {
    this(bank, scales, gamma, eigenvalues, false);
  }

  private Kernels(
      FilterBank bank, int scales, double gamma, double[] eigenvalues, boolean firstLayer) {
    this.bank = bank;
    this.scales = scales;
    this.gamma = gamma;
    this.eigenvalues = eigenvalues;
    summed =
        IntStream.range(0, scales)
            .filter(scale -> !firstLayer || bank.admits(TreePath.of(scale)))
            .toArray();
  }

  /** Designs the bank behind a fitted transform again. */
  public static Kernels of(Trial trial, FittedCst fitted) {
    return new Kernels(
        Trials.bank(trial, fitted),
        fitted.settings().scales(),
        fitted.gamma(),
        fitted.eigenvalues());
  }

  /** Designs a family's bank for these eigenvalues. */
  static Kernels on(WaveletFamily family, int scales, double[] eigenvalues) {
    return new Kernels(
        family.design(scales, eigenvalues.clone()), scales, family.gamma(scales), eigenvalues);
  }

  /** Designs the family's bank for this spectrum with one more eigenvalue. */
  public Kernels withEigenvalue(WaveletFamily family, double lambda) {
    double[] more =
        DoubleStream.concat(Arrays.stream(eigenvalues), DoubleStream.of(lambda)).sorted().toArray();
    boolean falling = eigenvalues[0] > eigenvalues[eigenvalues.length - 1];
    double[] ordered = Vectors.of(more.length, i -> more[falling ? more.length - 1 - i : i]);
    return new Kernels(family.design(scales, ordered), scales, gamma, eigenvalues);
  }

  /** Returns the same bank, with a gain of only the kernels that the first layer admits. */
  public Kernels inFirstLayer() {
    return new Kernels(bank, scales, gamma, eigenvalues, true);
  }

  /** Returns the bank, with its declarations. */
  public FilterBank bank() {
    return bank;
  }

  /** Returns where a kernel is steepest, by the search that {@code cst inspect} uses. */
  public SlopeSearch.Cell steepest(int scale, int cells) {
    return searched.computeIfAbsent(
        List.of(scale, cells),
        key ->
            SlopeSearch.search(
                lambdas -> bank.responses(scale, lambdas),
                gamma,
                eigenvalues,
                SlopeSearch.height(bank, scales, eigenvalues),
                cells));
  }

  /**
   * Measures something whose bound grows with a kernel's Lipschitz constant. An estimate from the
   * quick search is at most the one that users get, so the full search is needed only on a failure.
   *
   * @return nothing if the kernel has no constant
   */
  public Optional<Measurement> withConstant(int scale, DoubleFunction<Measurement> measure) {
    if (bank.lipschitz(scale).isPresent()) {
      return bank.lipschitz(scale).stream().filter(Double::isFinite).mapToObj(measure).findFirst();
    }
    IntFunction<Optional<Measurement>> on =
        cells ->
            Optional.of(steepest(scale, cells))
                .filter(cell -> !cell.unbounded())
                .map(cell -> measure.apply((1 + Lipschitz.MARGIN) * cell.slope()));
    return on.apply(SlopeSearch.COARSE)
        .flatMap(quick -> quick.holds() ? Optional.of(quick) : on.apply(SlopeSearch.FINE));
  }

  /**
   * Tells whether a kernel that is unbounded on this cell jumps there, and is not just vertical.
   */
  public boolean jumps(int scale, SlopeSearch.Cell cell) {
    return cell.unbounded()
        && !SlopeSearch.isContinuous(lambdas -> bank.responses(scale, lambdas), gamma, cell);
  }

  /** Tells whether the kernel declares a finite Lipschitz constant. */
  public boolean declaresSlope(int scale) {
    return bank.lipschitz(scale).stream().anyMatch(slope -> slope != Double.POSITIVE_INFINITY);
  }

  /** Tells whether a kernel is continuous but has no finite slope, and declares none. */
  boolean isVertical(int scale) {
    if (declaresSlope(scale)) {
      return false;
    }
    SlopeSearch.Cell cell = steepest(scale, SlopeSearch.COARSE);
    return cell.unbounded() && !jumps(scale, cell);
  }

  /** Returns the gain √(Σⱼhⱼ(λ)²). */
  public double gain(double lambda) {
    return gains(new double[] {lambda})[0];
  }

  /** Returns the gain at each λ. */
  public double[] gains(double[] lambdas) {
    double[] squares = new double[lambdas.length];
    for (int scale : summed) {
      Vectors.addSquares(squares, bank.responses(scale, lambdas));
    }
    Arrays.setAll(squares, i -> Math.sqrt(squares[i]));
    return squares;
  }

  /** Tells whether the gain is 0 here, as far as a rounded λ and rounded kernels can show. */
  public boolean vanishesAt(double lambda, double rounding) {
    double[] gains =
        gains(
            new double[] {
              lambda,
              Math.max(0, lambda - 4 * Math.ulp(lambda)),
              Math.min(gamma, lambda + 4 * Math.ulp(lambda))
            });
    double here = gains[0];
    double beside = Math.min(gains[1], gains[2]);
    return !(here > rounding + Math.max(0, beside - here));
  }

  /** Returns the λ of the gain's deepest local minima, each to full precision. */
  public double[] dips(double[] grid) {
    return minima(grid, this::gains);
  }

  /** Returns the λ of the gain's highest local maxima. */
  public double[] peaks(double[] grid) {
    return minima(grid, lambdas -> Arrays.stream(gains(lambdas)).map(gain -> 1 / gain).toArray());
  }

  /** Refines the grid's least value, and the local minima that lie furthest below a neighbour. */
  private static double[] minima(double[] grid, UnaryOperator<double[]> function) {
    double[] values = function.apply(grid);
    int last = grid.length - 1;
    int least = 0;
    List<Integer> dips = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      least = values[i] < values[least] ? i : least;
      double left = values[Math.max(0, i - 1)];
      double right = values[Math.min(last, i + 1)];
      if (values[i] <= Math.min(left, right)
          && values[i] < (1 - Rounding.KERNEL) * Math.max(left, right)) {
        dips.add(i);
      }
    }
    dips.sort(
        Comparator.comparingDouble(
            i -> values[i] / Math.max(values[Math.max(0, i - 1)], values[Math.min(last, i + 1)])));
    List<double[]> brackets =
        Stream.concat(Stream.of(least), dips.stream().limit(REFINED))
            .distinct()
            .map(
                i ->
                    new double[] {
                      grid[Math.max(0, i - 1)], grid[i], grid[Math.min(last, i + 1)], values[i]
                    })
            .toList();
    descend(function, brackets);
    return brackets.stream().mapToDouble(bracket -> bracket[1]).toArray();
  }

  /**
   * Halves each bracket around its least point until no double is left between them.
   *
   * @param brackets each has its left end, its least point, its right end, and the value at that
   *     point
   */
  private static void descend(UnaryOperator<double[]> function, List<double[]> brackets) {
    List<double[]> open = new ArrayList<>(brackets);
    for (int step = 0; step < 256 && !open.isEmpty(); step++) {
      int side = step % 2 * 2;
      double[] points = Vectors.of(open.size(), i -> (open.get(i)[side] + open.get(i)[1]) / 2);
      double[] values = function.apply(points);
      for (int i = 0; i < points.length; i++) {
        double[] bracket = open.get(i);
        if (values[i] < bracket[3]) {
          bracket[2 - side] = bracket[1];
          bracket[1] = points[i];
          bracket[3] = values[i];
        } else {
          bracket[side] = points[i];
        }
      }
      open.removeIf(bracket -> bracket[2] - bracket[0] <= 2 * Math.ulp(bracket[1]));
    }
  }

  /**
   * Names the premise if the plugin is a family with a kernel that is continuous, but so steep that
   * it has no Lipschitz constant, and that declares none.
   */
  public static Optional<String> lacksFiniteSlopes(Plugin plugin) {
    if (plugin instanceof WaveletFamily family) {
      for (int scales : Banks.fewestAcceptedScales(family, 3)) {
        Kernels kernels = on(family, scales, Banks.typicalEigenvalues(family, scales));
        if (IntStream.range(0, scales).anyMatch(kernels::isVertical)) {
          return Optional.of("kernels with finite slopes");
        }
      }
    }
    return Optional.empty();
  }
}
