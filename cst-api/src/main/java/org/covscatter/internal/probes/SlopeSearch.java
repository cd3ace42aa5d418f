package org.covscatter.internal.probes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;

/**
 * Finds a kernel's steepest slope on [0, γ]. It starts from a grid that is even in the middle and
 * geometric at both ends and around the eigenvalues, where warped kernels hide their steepest
 * parts, and halves each cell until the kernel is straight on it twice in a row. Once is not
 * enough: a cell centred on an inflection looks straight, and that is where a kernel is steepest.
 *
 * <p>A much finer even grid then looks for narrow spikes. Its sharpest bends are followed down to
 * the last digit, which shows a jump however small it is beside the kernel's slope.
 */
public final class SlopeSearch {
  /** The even cells of a full search, which sees any feature wider than 1e-5·γ. */
  public static final int FINE = 1 << 17;

  /** The even cells of a quick search, whose result is a lower bound of a full one's. */
  public static final int COARSE = 1 << 10;

  /**
   * A kernel's values at the ends of an interval.
   *
   * @param unbounded whether the kernel jumps there, or is infinitely steep
   * @param slope the rise over the width, less what rounding may have added
   */
  public record Cell(
      double from, double atFrom, double to, double atTo, boolean unbounded, double slope) {
    /** Returns how much the kernel changes. */
    public double rise() {
      return Math.abs(atTo - atFrom);
    }
  }

  /** How many of the even grid's sharpest bends are followed down to rounding. */
  private static final int CHASED_BENDS = 48;

  private static final int POINTS_PER_OCTAVE = 6;
  private static final int OCTAVES_AT_ZERO = 140;
  private static final int OCTAVES_AT_TOP = 36;
  private static final int MOST_LANDMARKS = 2048;
  private static final int CLUSTERS = 32;
  private static final int MOST_EVALUATIONS = 400_000;
  private static final double STRAIGHT = 1e-3;
  private static final double NARROWEST = 1e-60;

  /** The part of the grid that is the same for every spectrum, as shares of γ. */
  private static final double[] FIXED_SHARES = fixedShares();

  private final DoubleUnaryOperator kernel;
  private final double gamma;
  private double noise;
  private int evaluations;
  private Cell steepest = new Cell(0, 0, 0, 0, false, 0);

  private SlopeSearch(DoubleUnaryOperator kernel, double gamma) {
    this.kernel = kernel;
    this.gamma = gamma;
  }

  /**
   * Returns the steepest slope, or infinity for a jump or an unbounded slope.
   *
   * @param landmarks points at which a kernel that reads the spectrum may bend
   * @param bankHeight the bank's size, at which a kernel that is all but 0 still rounds
   */
  public static double steepest(
      DoubleUnaryOperator kernel, double gamma, double[] landmarks, double bankHeight) {
    Cell found = search(kernel, gamma, landmarks, bankHeight, FINE);
    return found.unbounded() ? Double.POSITIVE_INFINITY : found.slope();
  }

  /** Returns where the kernel is steepest, searching on {@link #FINE} or {@link #COARSE} cells. */
  public static Cell search(
      DoubleUnaryOperator kernel, double gamma, double[] landmarks, double bankHeight, int cells) {
    SlopeSearch search = new SlopeSearch(kernel, gamma);
    search.explore(grid(gamma, landmarks), bankHeight);
    Optional<Cell> jump = search.scan(cells);
    Cell found = search.steepest;
    return jump.orElseGet(() -> search.isStillGrowing(found) ? unbounded(found) : found);
  }

  /**
   * Tells a vertical slope, as of a square root, from a jump. Seen from ever further away, a jump
   * stays the same size, while a power keeps growing.
   *
   * @param cell one that is {@link Cell#unbounded}
   */
  public static boolean isContinuous(DoubleUnaryOperator kernel, double gamma, Cell cell) {
    SlopeSearch search = new SlopeSearch(kernel, gamma);
    double width = cell.to() - cell.from();
    double[] rises = Vectors.of(3, step -> search.riseAround(cell, width * Math.pow(32, step)));
    return rises[1] > 1.3 * rises[0] && rises[2] > 1.3 * rises[1];
  }

  /** Returns the bank's largest response at the two ends of the spectrum. */
  public static double height(FilterBank bank, int scales, double[] eigenvalues) {
    double height = 0;
    for (int scale = 0; scale < scales; scale++) {
      for (int end : new int[] {0, eigenvalues.length - 1}) {
        height = Math.max(height, Math.abs(bank.response(scale, eigenvalues[end])));
      }
    }
    return height;
  }

  private static Cell unbounded(Cell cell) {
    return new Cell(cell.from(), cell.atFrom(), cell.to(), cell.atTo(), true, cell.slope());
  }

  private static double[] grid(double gamma, double[] landmarks) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (double share : FIXED_SHARES) {
      points.add(gamma * share);
    }
    double[] distinct = Arrays.stream(landmarks).distinct().toArray();
    for (int i = 0; i < distinct.length; i += 1 + distinct.length / MOST_LANDMARKS) {
      points.add(distinct[i]);
    }
    // A whole filter can fit beside a cluster of eigenvalues, and be 0 at both ends of a cell.
    for (double centre : quantiles(landmarks)) {
      for (int step = 8 * 4; step <= 24 * 4; step++) {
        double offset = gamma * Math.pow(2, -step / 4.0);
        points.add(Math.max(0, centre - offset)).add(Math.min(gamma, centre + offset));
      }
    }
    return Vectors.sortedDistinct(points.build().toArray());
  }

  private static double[] fixedShares() {
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int cell = 0; cell <= COARSE; cell++) {
      shares.add((double) cell / COARSE);
    }
    for (int step = 4 * POINTS_PER_OCTAVE; step <= OCTAVES_AT_ZERO * POINTS_PER_OCTAVE; step++) {
      double share = Math.pow(2, -(double) step / POINTS_PER_OCTAVE);
      shares.add(share);
      if (step <= OCTAVES_AT_TOP * POINTS_PER_OCTAVE) {
        shares.add(1 - share);
      }
    }
    return Vectors.sortedDistinct(shares.build().toArray());
  }

  private static double[] quantiles(double[] landmarks) {
    double[] sorted = Arrays.stream(landmarks).sorted().toArray();
    return IntStream.rangeClosed(0, sorted.length == 0 ? -1 : CLUSTERS)
        .mapToDouble(k -> sorted[(int) ((long) k * (sorted.length - 1) / CLUSTERS)])
        .distinct()
        .toArray();
  }

  private void explore(double[] grid, double bankHeight) {
    double[] values = new double[grid.length];
    double height = bankHeight;
    for (int i = 0; i < grid.length; i++) {
      values[i] = kernel.applyAsDouble(grid[i]);
      height = Math.max(height, Math.abs(values[i]));
    }
    noise = 256 * Math.ulp(height);
    for (int i = 1; i < grid.length; i++) {
      note(grid[i - 1], values[i - 1], grid[i], values[i]);
    }
    for (int i = 1; i < grid.length; i++) {
      refine(grid[i - 1], values[i - 1], grid[i], values[i], false);
    }
  }

  /** Refines the even grid where it bends, and returns a jump if there is one. */
  private Optional<Cell> scan(int cells) {
    double step = gamma / cells;
    double[] values = Vectors.of(cells + 1, i -> kernel.applyAsDouble(step * i));
    double[] bends = new double[cells + 1];
    for (int i = 1; i < cells; i++) {
      bends[i] = Math.abs(values[i - 1] - 2 * values[i] + values[i + 1]);
      noise = Math.max(noise, 256 * Math.ulp(values[i]));
    }
    evaluations = 0;
    for (int i = 1; i <= cells; i++) {
      // A rise that is hardly more than rounding would pass for a slope that can't be resolved.
      if (Math.abs(values[i] - values[i - 1]) > 128 * noise) {
        note(step * (i - 1), values[i - 1], step * i, values[i]);
      }
    }
    // A smooth kernel bends alike at neighbouring points. A jump or a kink stands out from both.
    PriorityQueue<double[]> sharpest =
        new PriorityQueue<>(Comparator.comparingDouble(bend -> bend[1]));
    for (int i = 1; i < cells; i++) {
      double excess =
          bends[i] - (bends[Math.max(1, i - 2)] + bends[Math.min(cells - 1, i + 2)]) / 2;
      if (Math.abs(excess) > 4 * noise) {
        if (sharpest.size() < CHASED_BENDS || Math.abs(excess) > sharpest.element()[1]) {
          sharpest.add(new double[] {i, Math.abs(excess)});
        }
        if (sharpest.size() > CHASED_BENDS) {
          sharpest.remove();
        }
      }
      if (cells > COARSE && bends[i] - 128 * noise > STRAIGHT * steepest.slope() * step) {
        refine(step * (i - 1), values[i - 1], step * (i + 1), values[i + 1], false);
      }
    }
    return sharpest.stream()
        .flatMap(bend -> chase(step * (bend[0] - 1), step * (bend[0] + 1)).stream())
        .max(Comparator.comparingDouble(Cell::rise));
  }

  /**
   * Keeps the half of an interval that bends most, of the left, the middle and the right one. A
   * smooth kernel's bend then fades into rounding, and a jump's stays.
   */
  private Optional<Cell> chase(double start, double end) {
    double from = start;
    double to = end;
    while (to - from > 2 * resolution(to)) {
      double quarter = (to - from) / 4;
      double[] at = {from, from + quarter, from + 2 * quarter, to - quarter, to};
      double[] values = Vectors.of(at.length, i -> kernel.applyAsDouble(at[i]));
      int best = 0;
      double most = 0;
      for (int half = 0; half < 3; half++) {
        double bend = Math.abs(values[half] - 2 * values[half + 1] + values[half + 2]);
        best = bend > most ? half : best;
        most = Math.max(most, bend);
      }
      if (most < 64 * noise) {
        return Optional.empty();
      }
      from = at[best];
      to = at[best + 2];
    }
    Cell last = cell(from, kernel.applyAsDouble(from), to, kernel.applyAsDouble(to));
    // A steep kernel of a rounded argument climbs in steps too, but then all around.
    double around = 1024 * Math.ulp(gamma);
    double slopeAround =
        Math.max(
            from > around ? secant(from - around, from) : 0,
            to + around < gamma ? secant(to, to + around) : 0);
    return last.rise() > 64 * noise + around * slopeAround / 16
        ? Optional.of(unbounded(last))
        : Optional.empty();
  }

  private void refine(double from, double atFrom, double to, double atTo, boolean wasStraight) {
    if (to - from <= resolution(to) || evaluations++ > MOST_EVALUATIONS) {
      return;
    }
    double middle = (from + to) / 2;
    double atMiddle = kernel.applyAsDouble(middle);
    note(from, atFrom, middle, atMiddle);
    note(middle, atMiddle, to, atTo);
    double bend = Math.abs(atFrom - 2 * atMiddle + atTo);
    boolean straight = bend - 2 * noise <= STRAIGHT * steepest.slope() * (to - from) / 2;
    if (!(straight && wasStraight)) {
      refine(from, atFrom, middle, atMiddle, straight);
      refine(middle, atMiddle, to, atTo, straight);
    }
  }

  private void note(double from, double atFrom, double to, double atTo) {
    if (slope(from, atFrom, to, atTo) > steepest.slope()) {
      steepest = cell(from, atFrom, to, atTo);
    }
  }

  private Cell cell(double from, double atFrom, double to, double atTo) {
    return new Cell(from, atFrom, to, atTo, false, slope(from, atFrom, to, atTo));
  }

  private double slope(double from, double atFrom, double to, double atTo) {
    // A kernel rounds its argument too, so a cell counts as a little wider than it is.
    return (Math.abs(atTo - atFrom) - noise) / (to - from + 16 * Math.ulp(to));
  }

  /** Whether only rounding stopped the search, on a cell far steeper than its surroundings. */
  private boolean isStillGrowing(Cell cell) {
    double width = cell.to() - cell.from();
    // λᵃ is steepest on a cell about 1/(1 − a) times the rounding; past 30 times, it is resolved.
    if (cell.slope() == 0
        || (width > 128 * resolution(cell.to()) && cell.slope() * width > 64 * noise)) {
      return false;
    }
    // A power keeps rising further out. A bump that barely clears the rounding has levelled off.
    if (width > 128 * resolution(cell.to())
        && riseAround(cell, 1024 * 1024 * width) < 2 * riseAround(cell, 1024 * width)) {
      return false;
    }
    double before = secant(Math.max(0, cell.to() - 1024 * width), cell.to());
    double after = secant(cell.from(), Math.min(gamma, cell.from() + 1024 * width));
    boolean roomBefore = cell.from() > 16 * width;
    boolean roomAfter = gamma - cell.to() > 16 * width;
    return cell.slope() > 1.25 * Math.max(roomBefore ? before : 0, roomAfter ? after : 0);
  }

  private double riseAround(Cell cell, double reach) {
    return Math.abs(kernel.applyAsDouble(Math.max(0, cell.from() - reach)) - cell.atFrom())
        + Math.abs(kernel.applyAsDouble(Math.min(gamma, cell.to() + reach)) - cell.atFrom());
  }

  private double secant(double from, double to) {
    return Math.abs(kernel.applyAsDouble(to) - kernel.applyAsDouble(from)) / (to - from);
  }

  private double resolution(double lambda) {
    return Math.max(4 * Math.ulp(lambda), NARROWEST * gamma);
  }
}
