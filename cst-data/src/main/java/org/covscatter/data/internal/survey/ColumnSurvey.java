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
 * Finds one column's outliers. The <i>bulk</i> is the range of its ordinary values, and starts
 * around the densest half of a sample. Values outside it are gathered in clusters. At the end, the
 * bulk absorbs each cluster that lies near it, and repeats that until none does. So a skewed
 * column's long tail is absorbed, and only isolated clusters remain.
 */
final class ColumnSurvey {
  /** With fewer distinct values in the sample, there is no scale to call anything far by. */
  private static final int MIN_DISTINCT = 8;

  /**
   * The bulk starts as this many half-widths around the centre: 4.7 deviations of a normal column.
   */
  private static final double START_REACH = 7;

  /** A cell is far if it is at least this many times as far from the centre as the bulk reaches. */
  private static final double OUTLIER_FACTOR = 20;

  /** Or, among positive values, if it is at least this many times smaller than the bulk's least. */
  private static final double TINY_FACTOR = 50;

  private final ColumnShape shape;
  private final double centre;
  private final double halfWidth;
  private final int sampled;

  /** The least value above 0 in a sample with none below; otherwise infinite. */
  private final double minPositive;

  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private @Nullable Map<ClusterKey, Cluster> clusters;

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
    boolean hasScale = distinct >= MIN_DISTINCT;
    halfWidth = hasScale ? (sorted[start + half] - sorted[start]) / 2 : Double.POSITIVE_INFINITY;
    minPositive =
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
  void add(int row, double value) {
    boolean code = UsualMissingCodes.contains(value);
    if (!code && Math.abs(value - centre) <= START_REACH * halfWidth) {
      include(value, value);
      return;
    } else if (clusters == null) {
      clusters = new HashMap<>();
    }
    ClusterKey clusterKey =
        new ClusterKey(
            code ? value : 0,
            value > centre,
            Math.getExponent(value - centre),
            Math.signum(value) * (Math.getExponent(value) + 2000));
    clusters.computeIfAbsent(clusterKey, key -> new Cluster(code, row, value)).add(value);
  }

  private void include(double min, double max) {
    low = Math.min(low, min);
    high = Math.max(high, max);
  }

  /**
   * Returns the suspect cells, once all rows were added. {@code columns} is the table's width,
   * since more columns give more outliers by chance.
   */
  List<SuspectCells> suspectCells(int column, int columns) {
    if (clusters == null) {
      return List.of();
    }
    List<Cluster> outside = new ArrayList<>(clusters.values());
    outside.sort(Comparator.comparingDouble(cluster -> Math.abs(cluster.min - centre)));
    // The bulk grows without the codes first, so that 998 can't make 999 look ordinary.
    absorb(outside, cluster -> !cluster.code && !isOutlier(cluster, columns));
    Predicate<Cluster> isCode =
        cluster ->
            cluster.code
                && UsualMissingCodes.isLikely(cluster.min, cluster.cells, low, high, columns);
    absorb(outside, cluster -> !isCode.test(cluster) && !isOutlier(cluster, columns));
    List<SuspectCells> found = new ArrayList<>();
    outside.stream()
        .filter(isCode)
        .forEach(
            code -> found.add(new SuspectCells(column, true, code.min, code.cells, code.firstRow)));
    outside.removeIf(isCode);
    int cells = outside.stream().mapToInt(cluster -> cluster.cells).sum();
    outside.stream()
        .min(Comparator.comparingInt(cluster -> cluster.firstRow))
        .ifPresent(
            first -> found.add(new SuspectCells(column, false, first.min, cells, first.firstRow)));
    return found;
  }

  /** Moves the clusters that pass a test into the bulk, until no more do. */
  private void absorb(List<Cluster> outside, Predicate<Cluster> belongs) {
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Iterator<Cluster> rest = outside.iterator(); rest.hasNext(); ) {
        Cluster cluster = rest.next();
        if (belongs.test(cluster)) {
          include(cluster.min, cluster.max);
          rest.remove();
          grew = true;
        }
      }
    }
  }

  private boolean isOutlier(Cluster cluster, int columns) {
    if (low > high || Double.isInfinite(halfWidth)) {
      return false;
    }
    double distance = Math.max(cluster.min - centre, centre - cluster.max);
    double reach = Math.max(halfWidth, Math.max(high - centre, centre - low));
    // Chance makes wider gaps in a longer tail, in a smaller sample, and among more columns.
    double chance =
        Math.pow(reach / halfWidth, 1.5)
            * (1 + 40.0 / sampled)
            * Math.pow(Math.max(1, columns / 10.0), 0.25);
    // Positive values that span orders of magnitude may well skip as many more at the top.
    double span = cluster.min > centre ? high / minPositive : 0;
    boolean tiny =
        cluster.min > 0
            && low > 0
            && low / cluster.max > Math.max(TINY_FACTOR, Math.pow(high / low, 4));
    double minFactor = OUTLIER_FACTOR * Math.pow(Math.max(1, 24.0 / sampled), 2);
    return tiny || distance > Math.max(minFactor, Math.max(chance, span)) * reach;
  }

  /**
   * Identifies a cluster: by its code for a missing value, if any, by its side of the centre, and
   * by the binary exponents of its distance and its magnitude.
   */
  private record ClusterKey(double code, boolean above, int distance, double size) {}

  private static final class Cluster {
    private final boolean code;
    private final int firstRow;
    private double min;
    private double max;
    private int cells;

    Cluster(boolean code, int firstRow, double value) {
      this.code = code;
      this.firstRow = firstRow;
      min = value;
      max = value;
    }

    void add(double value) {
      min = Math.min(min, value);
      max = Math.max(max, value);
      cells++;
    }
  }
}
