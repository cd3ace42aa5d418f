package org.covscatter.data.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One column's values, as a bulk and clusters outside it. The bulk starts around the densest half
 * of a sample. In the end it takes in each neighbouring cluster that no wide gap parts from it, so
 * the long tail of a skewed column joins it step by step, and only what stands alone is left.
 */
final class ColumnSurvey {
  /** With fewer distinct values in the sample, there is no scale to call anything far by. */
  private static final int FEWEST_DISTINCT = 8;

  /**
   * The bulk starts as this many half-widths around the centre: 4.7 deviations of a normal column.
   */
  private static final double START_REACH = 7;

  /** A cell is far if it is at least this many times as far from the centre as the bulk reaches. */
  private static final double FAR = 20;

  /** Or, among positive values, if it is at least this many times smaller than the bulk's least. */
  private static final double SMALL = 50;

  private final ColumnShape shape;
  private final double centre;
  private final double halfWidth;
  private final int sampled;

  /** The least value above 0 in a sample with none below; otherwise infinite. */
  private final double leastPositive;

  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private @Nullable Map<Place, Cluster> clusters;

  /** Starts from a sample in row order. */
  ColumnSurvey(double[] sample) {
    double[] sorted = sample.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    shape = ColumnShape.of(sample, distinct);
    sampled = distinct;
    int half = distinct / 2;
    int start = 0;
    for (int from = 1; from + half < distinct; from++) {
      start =
          sorted[from + half] - sorted[from] < sorted[start + half] - sorted[start] ? from : start;
    }
    boolean hasScale = distinct >= FEWEST_DISTINCT;
    halfWidth = hasScale ? (sorted[start + half] - sorted[start]) / 2 : Double.POSITIVE_INFINITY;
    leastPositive =
        hasScale && sorted[0] >= 0 ? sorted[sorted[0] > 0 ? 0 : 1] : Double.POSITIVE_INFINITY;
    centre = hasScale ? sorted[start] + halfWidth : 0;
  }

  ColumnShape shape() {
    return shape;
  }

  boolean hasScale() {
    return Double.isFinite(halfWidth);
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Takes a value that lies outside the bulk so far. */
  void see(int row, double value) {
    boolean code = CodeValues.contains(value);
    if (!code && Math.abs(value - centre) <= START_REACH * halfWidth) {
      include(value, value);
      return;
    } else if (clusters == null) {
      clusters = new HashMap<>();
    }
    Place place =
        new Place(
            code ? value : 0,
            value > centre,
            Math.getExponent(value - centre),
            Math.signum(value) * (Math.getExponent(value) + 2000));
    clusters.computeIfAbsent(place, key -> new Cluster(code, row, value)).add(value);
  }

  private void include(double least, double most) {
    low = Math.min(low, least);
    high = Math.max(high, most);
  }

  /** Ends the survey of this column, which is number {@code column} of so many. */
  List<Oddity> oddities(int column, int columns) {
    if (clusters == null) {
      return List.of();
    }
    List<Cluster> apart = new ArrayList<>(clusters.values());
    apart.sort(Comparator.comparingDouble(cluster -> Math.abs(cluster.least - centre)));
    // The bulk grows without the codes first, so that 998 can't make 999 look ordinary.
    takeIn(apart, cluster -> !cluster.code && !isFar(cluster, columns));
    Predicate<Cluster> isCode =
        cluster ->
            cluster.code && CodeValues.isLikely(cluster.least, cluster.cells, low, high, columns);
    takeIn(apart, cluster -> !isCode.test(cluster) && !isFar(cluster, columns));
    List<Oddity> found = new ArrayList<>();
    apart.stream()
        .filter(isCode)
        .forEach(
            code -> found.add(new Oddity(column, true, code.least, code.cells, code.firstRow)));
    apart.removeIf(isCode);
    int cells = apart.stream().mapToInt(cluster -> cluster.cells).sum();
    apart.stream()
        .min(Comparator.comparingInt(cluster -> cluster.firstRow))
        .ifPresent(
            first -> found.add(new Oddity(column, false, first.least, cells, first.firstRow)));
    return found;
  }

  private void takeIn(List<Cluster> apart, Predicate<Cluster> belongs) {
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Iterator<Cluster> rest = apart.iterator(); rest.hasNext(); ) {
        Cluster cluster = rest.next();
        if (belongs.test(cluster)) {
          include(cluster.least, cluster.most);
          rest.remove();
          grew = true;
        }
      }
    }
  }

  private boolean isFar(Cluster cluster, int columns) {
    if (low > high || Double.isInfinite(halfWidth)) {
      return false;
    }
    double distance = Math.max(cluster.least - centre, centre - cluster.most);
    double reach = Math.max(halfWidth, Math.max(high - centre, centre - low));
    // Chance makes wider gaps in a longer tail, in a smaller sample, and among more columns.
    double chance =
        Math.pow(reach / halfWidth, 1.5)
            * (1 + 40.0 / sampled)
            * Math.pow(Math.max(1, columns / 10.0), 0.25);
    // Positive values that span orders of magnitude may well skip as many more at the top.
    double span = cluster.least > centre ? high / leastPositive : 0;
    boolean tiny =
        cluster.least > 0
            && low > 0
            && low / cluster.most > Math.max(SMALL, Math.pow(high / low, 4));
    double least = FAR * Math.pow(Math.max(1, 24.0 / sampled), 2);
    return tiny || distance > Math.max(least, Math.max(chance, span)) * reach;
  }

  /**
   * What a cluster's values share: a code, or else a side and the powers of two of their distance
   * and size.
   */
  private record Place(double code, boolean above, int distance, double size) {}

  private static final class Cluster {
    private final boolean code;
    private final int firstRow;
    private double least;
    private double most;
    private int cells;

    Cluster(boolean code, int firstRow, double value) {
      this.code = code;
      this.firstRow = firstRow;
      least = value;
      most = value;
    }

    void add(double value) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      cells++;
    }
  }
}
