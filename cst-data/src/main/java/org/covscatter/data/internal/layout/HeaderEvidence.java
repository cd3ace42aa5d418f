package org.covscatter.data.internal.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells whether a row of numbers names the columns. It does so only on evidence that measurements
 * don't give: it counts in even steps, or lies far outside the columns' ranges. A smooth rise is
 * what curves do, so at most it raises a doubt.
 */
final class HeaderEvidence {
  /** With fewer rows to compare with, a column has no range to speak of. */
  private static final int MIN_ROWS = 3;

  /** Fewer numbers rise throughout by chance too often. */
  private static final int MIN_RISING = 7;

  /** The share of steps that go one way in an axis of several parts. */
  private static final double MOSTLY = 0.8;

  // If a sample would show the same evidence with a probability below the first limit, the
  // row is in doubt. Below the second, it is a header.
  private static final double DOUBT_LIMIT = 1e-3;
  private static final double HEADER_LIMIT = 1e-7;

  private final RowLabels labels;
  private final NumberRow row;
  private final List<NumberRow> below;
  private final boolean underHeader;
  private final boolean adjacent;

  private HeaderEvidence(FirstRows head, int index, int firstBelow, boolean underHeader) {
    this.underHeader = underHeader;
    adjacent = firstBelow == index + 1;
    labels = new RowLabels(head, index, firstBelow);
    double[] cells = head.values(index);
    int[] columns = head.numericColumns().filter(c -> Double.isFinite(cells[c])).toArray();
    row = NumberRow.of(cells, columns);
    below =
        head.bodyIndices(firstBelow)
            .mapToObj(next -> NumberRow.of(head.values(next), columns))
            .toList();
  }

  /**
   * Compares one of the first rows with those from {@code firstBelow} on.
   *
   * @param underHeader whether a line above it already names the columns
   */
  static Verdict of(FirstRows head, int index, int firstBelow, boolean underHeader) {
    return new HeaderEvidence(head, index, firstBelow, underHeader).verdict();
  }

  private Verdict verdict() {
    if (labels.hasSampleLabel()) {
      return Verdict.SAMPLE;
    } else if (!underHeader && adjacent && startsWithIndexHeader()) {
      return Verdict.HEADER;
    }
    Verdict verdict = below.size() < MIN_ROWS || row.distinct() < 2 ? Verdict.SAMPLE : compare();
    if (verdict != Verdict.SAMPLE && !row.isEven() && labels.hasSampleNumber()) {
      // A header may have a 0 in its corner, which a class or a serial number can be too.
      verdict = verdict == Verdict.HEADER && row.get(0) == 0 ? verdict : Verdict.LIKELY_SAMPLE;
    }
    boolean doubtful =
        !underHeader
            && adjacent
            && (row.countsFromZero() || (isRisingIntegers() && wholeRows() == 0));
    return doubtful && !below.isEmpty() && verdict != Verdict.HEADER ? Verdict.UNSURE : verdict;
  }

  /**
   * Tells whether the row is a header as pandas writes it: 0, 1, 2, or whole numbers after an empty
   * first cell.
   */
  private boolean startsWithIndexHeader() {
    return (row.countsFromZero() && 2 * wholeRows() < below.size())
        || (labels.hasEmptyCorner() && (row.countsFromZero() || isRisingIntegers()));
  }

  private boolean isRisingIntegers() {
    return row.size() > 2 && row.isWhole() && row.share(1) == 1;
  }

  private long wholeRows() {
    return below.stream().filter(NumberRow::isWhole).count();
  }

  /** Weighs the row's labels, steps and range against those of the rows below. */
  private Verdict compare() {
    int unusualCells = labels.countUnusualCells();
    double wordsChance =
        unusualCells < 2 || 2 * unusualCells < unusualCells + row.size()
            ? 1
            : Math.pow(2.0 / (below.size() + 1), unusualCells);
    if (wordsChance < HEADER_LIMIT) {
      return Verdict.HEADER;
    }
    double evenChance = evenChance();
    double wholeChance = wholeChance();
    // A header's cells mostly differ. A sample may repeat a value, such as a code for
    // "missing".
    boolean varied = 2 * row.distinct() > row.size();
    long far = varied ? IntStream.range(0, row.size()).filter(this::isFar).count() : 0;
    boolean mostlyFar = far >= 2 && 2 * far >= row.size();
    // One cell may be in range, since it may head a column of classes or targets.
    boolean allFar = row.size() >= 5 && far >= row.size() - 1;
    boolean looksLikeCodes =
        wholeChance < HEADER_LIMIT
            && ((row.isMostlyEven() && below.stream().noneMatch(NumberRow::isMostlyEven))
                || (row.isEven() && wholeRows() == 0)
                || (varied && (mostlyFar || isOutsideEveryColumn())));
    // Under a header, evenly spaced fractions may be a linear sample, so they need an
    // unusual label too.
    boolean countsEvenly =
        evenChance < HEADER_LIMIT && (!underHeader || row.isWhole() || unusualCells > 0);
    // An outlier can be far out in every column too, but unlike an axis it has the shape of
    // the other rows.
    boolean looksLikeAxis = allFar && (row.isEven() || trendsUnlikeRowsBelow(MOSTLY));
    // Beside a label that no sample would have, less evidence will do.
    boolean hasHeaderLabel =
        unusualCells > 0
            && row.size() > 2
            && (evenChance < DOUBT_LIMIT
                || (varied && wholeChance < DOUBT_LIMIT)
                || (far == row.size() && row.isEven()));
    if (looksLikeCodes || countsEvenly || looksLikeAxis || hasHeaderLabel) {
      return Verdict.HEADER;
    } else if (mostlyFar
        || wordsChance < DOUBT_LIMIT
        || (evenChance < DOUBT_LIMIT && row.size() > 3)
        || (varied && wholeChance < DOUBT_LIMIT)) {
      return Verdict.UNSURE;
    }
    return row.share(row.direction()) >= MOSTLY ? judgeTrend(unusualCells > 0) : Verdict.SAMPLE;
  }

  /**
   * Judges a row that mostly rises or falls. It may be a curve, or an axis that has uneven steps or
   * restarts for a second detector, so it is never surely a header.
   */
  private Verdict judgeTrend(boolean unusualLabel) {
    DoubleSummaryStatistics table =
        below.stream().flatMapToDouble(NumberRow::finite).summaryStatistics();
    DoubleSummaryStatistics values = row.finite().summaryStatistics();
    double gap = Math.max(values.getMin() - table.getMax(), table.getMin() - values.getMax());
    boolean outsideRange = gap > 0 && below.size() >= 5;
    boolean farOutsideRange =
        outsideRange && (unusualLabel || gap > 3 * (table.getMax() - table.getMin()));
    double rise = row.isMonotone() ? 1 : MOSTLY;
    boolean uniqueTrend =
        (adjacent || gap > 0)
            && trendsUnlikeRowsBelow(rise)
            && below.stream().noneMatch(next -> next.share(row.direction()) >= rise);
    boolean longRise = uniqueTrend && row.size() >= MIN_RISING;
    boolean leavesRange = values.getMax() > table.getMax() || values.getMin() < table.getMin();
    boolean likeAnAxis =
        unusualLabel || row.isRoughlyEven() || (row.isMonotone() && (leavesRange || row.isWhole()));
    // Other rows may rise too, but a rounded axis is the only straight one.
    boolean onlyStraightRow =
        adjacent
            && row.size() >= MIN_RISING
            && row.isNearlyEven()
            && below.stream().noneMatch(NumberRow::isNearlyEven);
    if (farOutsideRange
        || (onlyStraightRow && unusualLabel)
        || (longRise && likeAnAxis)
        || (uniqueTrend && unusualLabel && isRisingIntegers())) {
      return Verdict.UNSURE;
    }
    return onlyStraightRow || (longRise && row.isMonotone()) || (outsideRange && row.size() > 3)
        ? Verdict.LIKELY_SAMPLE
        : Verdict.SAMPLE;
  }

  /**
   * Tells whether at least this share of the row's steps go one way, while at least half of the
   * rows below often step the other way.
   */
  private boolean trendsUnlikeRowsBelow(double share) {
    int direction = row.direction();
    long alike = below.stream().filter(next -> next.share(-direction) < 0.25).count();
    return row.share(direction) >= share && 2 * alike <= below.size();
  }

  /** Returns the chance of so many even steps, by how often a step repeats in the rows below. */
  private double evenChance() {
    if (!row.isEven() || below.stream().anyMatch(NumberRow::isEven)) {
      return 1;
    }
    double repeats = below.stream().mapToLong(NumberRow::repeatedSteps).sum();
    int steps = row.size() - 2;
    return Math.pow((repeats + 1) / ((double) steps * below.size() + 1), steps);
  }

  /** Returns the chance of only whole numbers above fractions. Zero is common, so doesn't count. */
  private double wholeChance() {
    if (!row.isWhole()) {
      return 1;
    }
    long[] wholes =
        IntStream.range(0, row.size())
            .filter(column -> row.get(column) != 0)
            .mapToLong(c -> below.stream().filter(next -> !(Math.abs(next.get(c) % 1) > 0)).count())
            .filter(count -> 4 * count <= below.size())
            .toArray();
    double share = Arrays.stream(wholes).average().orElse(0) / below.size();
    return wholes.length < 2 || 2 * wholes.length < row.size()
        ? 1
        : Math.pow(Math.max(0.01, share), wholes.length);
  }

  private boolean isOutsideEveryColumn() {
    return IntStream.range(0, row.size())
        .allMatch(
            c ->
                below.stream().noneMatch(next -> next.get(c) >= row.get(c))
                    || below.stream().noneMatch(next -> next.get(c) <= row.get(c)));
  }

  /** Tells whether the row's value lies many times a column's range outside that range. */
  private boolean isFar(int column) {
    double value = row.get(column);
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (NumberRow next : below) {
      if (Double.isFinite(next.get(column))) {
        min = Math.min(min, next.get(column));
        max = Math.max(max, next.get(column));
        count++;
      }
    }
    double margin = (max - min) * (count < 5 ? 100 : count < 10 ? 20 : 5);
    if (count < MIN_ROWS || max == min || value <= max + margin) {
      return count >= MIN_ROWS && max > min && value < min - margin;
    }
    // In a skewed column, the next value may be as many times the largest as that is the median.
    double[] sorted = below.stream().mapToDouble(next -> next.get(column)).sorted().toArray();
    return min < 0 || value * sorted[count / 2] > max * max;
  }

  /** What a row is, from least to most like a header. */
  enum Verdict {
    SAMPLE,
    /** It is kept, with a note. */
    LIKELY_SAMPLE,
    /** The user must say, unless the table has a header without it. */
    UNSURE,
    HEADER
  }
}
