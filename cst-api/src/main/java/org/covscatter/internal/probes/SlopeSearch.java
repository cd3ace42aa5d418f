package org.covscatter.internal.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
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
 *
 * <p>A kernel is asked for many values at a time, since it may be in another language.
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
  private static final int FETCHED_AHEAD = 7;
  private static final int MOST_FETCHED_AHEAD = 255;
  private static final double STRAIGHT = 1e-3;
  private static final double NARROWEST = 1e-60;

  /** The part of the grid that is the same for every spectrum, as shares of γ. */
  private static final double[] FIXED_SHARES = fixedShares();

  private final UnaryOperator<double[]> kernel;
  private final double gamma;
  private double noise;
  private int evaluations;
  private Cell steepest = new Cell(0, 0, 0, 0, false, 0);

  private SlopeSearch(UnaryOperator<double[]> kernel, double gamma) {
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
      UnaryOperator<double[]> kernel, double gamma, double[] landmarks, double bankHeight) {
    Cell found = search(kernel, gamma, landmarks, bankHeight, FINE);
    return found.unbounded() ? Double.POSITIVE_INFINITY : found.slope();
  }

  /** Returns where the kernel is steepest, searching on {@link #FINE} or {@link #COARSE} cells. */
  public static Cell search(
      UnaryOperator<double[]> kernel,
      double gamma,
      double[] landmarks,
      double bankHeight,
      int cells) {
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
  public static boolean isContinuous(UnaryOperator<double[]> kernel, double gamma, Cell cell) {
    SlopeSearch search = new SlopeSearch(kernel, gamma);
    double width = cell.to() - cell.from();
    double[] rises = Vectors.of(3, step -> search.riseAround(cell, width * Math.pow(32, step)));
    return rises[1] > 1.3 * rises[0] && rises[2] > 1.3 * rises[1];
  }

  /** Returns the bank's largest response at the two ends of the spectrum. */
  public static double height(FilterBank bank, int scales, double[] eigenvalues) {
    double[] ends = {eigenvalues[0], eigenvalues[eigenvalues.length - 1]};
    double height = 0;
    for (double value : Probes.responses(bank, scales, ends)) {
      height = Math.max(height, Math.abs(value));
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
    double[] values = kernel.apply(grid);
    double height = bankHeight;
    for (double value : values) {
      height = Math.max(height, Math.abs(value));
    }
    noise = 256 * Math.ulp(height);
    for (int i = 1; i < grid.length; i++) {
      note(grid[i - 1], values[i - 1], grid[i], values[i]);
    }
    // A cell's bend tells how often it will be halved, so nearly all values can be fetched at once.
    double[] middles = kernel.apply(Vectors.of(grid.length - 1, i -> (grid[i] + grid[i + 1]) / 2));
    int[] starts = new int[grid.length];
    for (int i = 1; i < grid.length; i++) {
      double bend = Math.abs(values[i - 1] - 2 * middles[i - 1] + values[i]) - 2 * noise;
      double allowed = STRAIGHT * steepest.slope() * (grid[i] - grid[i - 1]) / 2;
      int count = 3;
      for (; bend > allowed && count < MOST_FETCHED_AHEAD; bend /= 2) {
        count = 2 * count + 1;
      }
      starts[i] = starts[i - 1] + count;
    }
    double[] points = new double[starts[grid.length - 1]];
    for (int i = 1; i < grid.length; i++) {
      halve(grid[i - 1], grid[i], points, starts[i - 1], starts[i] - starts[i - 1], 0);
    }
    double[] inside = kernel.apply(points);
    for (int i = 1; i < grid.length; i++) {
      refine(
          grid[i - 1],
          values[i - 1],
          grid[i],
          values[i],
          false,
          Arrays.copyOfRange(inside, starts[i - 1], starts[i]),
          0);
    }
  }

  /** Refines the even grid where it bends, and returns a jump if there is one. */
  private Optional<Cell> scan(int cells) {
    double step = gamma / cells;
    double[] values = kernel.apply(Vectors.of(cells + 1, i -> step * i));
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
        refine(
            step * (i - 1), values[i - 1], step * (i + 1), values[i + 1], false, new double[0], 0);
      }
    }
    return chase(
            sharpest.stream()
                .map(bend -> new double[] {step * (bend[0] - 1), step * (bend[0] + 1)})
                .toList())
        .stream()
        .flatMap(ends -> jumpBetween(ends[0], ends[1]).stream())
        .max(Comparator.comparingDouble(Cell::rise));
  }

  /**
   * Keeps the half of each interval that bends most, of the left, the middle and the right one. A
   * smooth kernel's bend then fades into rounding, and a jump's stays.
   *
   * @return the intervals whose bend stayed, as narrow as they can be
   */
  private List<double[]> chase(List<double[]> intervals) {
    List<double[]> bent = new ArrayList<>(intervals);
    while (true) {
      List<double[]> open =
          bent.stream().filter(ends -> ends[1] - ends[0] > 2 * resolution(ends[1])).toList();
      if (open.isEmpty()) {
        return bent;
      }
      double[] at = new double[5 * open.size()];
      for (int i = 0; i < open.size(); i++) {
        double from = open.get(i)[0];
        double to = open.get(i)[1];
        double quarter = (to - from) / 4;
        System.arraycopy(
            new double[] {from, from + quarter, from + 2 * quarter, to - quarter, to},
            0,
            at,
            5 * i,
            5);
      }
      double[] values = kernel.apply(at);
      for (int i = 0; i < open.size(); i++) {
        int best = 5 * i;
        double most = 0;
        for (int half = 5 * i; half < 5 * i + 3; half++) {
          double bend = Math.abs(values[half] - 2 * values[half + 1] + values[half + 2]);
          best = bend > most ? half : best;
          most = Math.max(most, bend);
        }
        open.get(i)[0] = at[best];
        open.get(i)[1] = at[best + 2];
        if (most < 64 * noise) {
          bent.remove(open.get(i));
        }
      }
    }
  }

  private Optional<Cell> jumpBetween(double from, double to) {
    double[] ends = kernel.apply(new double[] {from, to});
    Cell last = cell(from, ends[0], to, ends[1]);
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

  /**
   * Writes an interval's middle to the place {@code node} after {@code at}, and those of its halves
   * to 2·node + 1 and 2·node + 2, up to {@code count} places.
   */
  private static void halve(double from, double to, double[] points, int at, int count, int node) {
    if (node < count) {
      double middle = (from + to) / 2;
      points[at + node] = middle;
      halve(from, middle, points, at, count, 2 * node + 1);
      halve(middle, to, points, at, count, 2 * node + 2);
    }
  }

  /**
   * {@code sampled} has the values that were fetched ahead, in the order of {@link #halve}, and
   * this cell's middle is at {@code node}.
   */
  private void refine(
      double from,
      double atFrom,
      double to,
      double atTo,
      boolean wasStraight,
      double[] sampled,
      int node) {
    if (to - from <= resolution(to) || evaluations > MOST_EVALUATIONS) {
      return;
    } else if (node >= sampled.length) {
      double[] points = new double[FETCHED_AHEAD];
      halve(from, to, points, 0, points.length, 0);
      refine(from, atFrom, to, atTo, wasStraight, kernel.apply(points), 0);
      return;
    }
    evaluations++;
    double middle = (from + to) / 2;
    double atMiddle = sampled[node];
    note(from, atFrom, middle, atMiddle);
    note(middle, atMiddle, to, atTo);
    double bend = Math.abs(atFrom - 2 * atMiddle + atTo);
    boolean straight = bend - 2 * noise <= STRAIGHT * steepest.slope() * (to - from) / 2;
    if (!(straight && wasStraight)) {
      refine(from, atFrom, middle, atMiddle, straight, sampled, 2 * node + 1);
      refine(middle, atMiddle, to, atTo, straight, sampled, 2 * node + 2);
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
    double[] ends =
        kernel.apply(
            new double[] {Math.max(0, cell.from() - reach), Math.min(gamma, cell.to() + reach)});
    return Math.abs(ends[0] - cell.atFrom()) + Math.abs(ends[1] - cell.atFrom());
  }

  private double secant(double from, double to) {
    double[] ends = kernel.apply(new double[] {from, to});
    return Math.abs(ends[1] - ends[0]) / (to - from);
  }

  private double resolution(double lambda) {
    return Math.max(4 * Math.ulp(lambda), NARROWEST * gamma);
  }
}
