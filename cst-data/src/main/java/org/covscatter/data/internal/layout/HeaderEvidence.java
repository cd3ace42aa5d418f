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
  private static final int FEWEST_ROWS = 3;

  /** Fewer numbers rise throughout by chance too often. */
  private static final int FEWEST_RISING = 7;

  /** The share of steps that go one way in an axis of several parts. */
  private static final double MOSTLY = 0.8;

  // Limits on the chance that a sample shows the same evidence.
  private static final double SELDOM = 1e-3;
  private static final double NEVER = 1e-7;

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
    if (labels.hasFamiliarWord()) {
      return Verdict.SAMPLE;
    } else if (!underHeader && adjacent && startsWithIndexHeader()) {
      return Verdict.HEADER;
    }
    Verdict verdict = below.size() < FEWEST_ROWS || row.distinct() < 2 ? Verdict.SAMPLE : compare();
    if (verdict != Verdict.SAMPLE && !row.isEven() && labels.hasFamiliarNumber()) {
      // A header may have a 0 in its corner, which a class or a serial number can be too.
      verdict = verdict == Verdict.HEADER && row.get(0) == 0 ? verdict : Verdict.LIKELY_SAMPLE;
    }
    boolean doubtful =
        !underHeader && adjacent && (row.countsFromZero() || (risesInWholes() && wholeRows() == 0));
    return doubtful && !below.isEmpty() && verdict != Verdict.HEADER ? Verdict.UNSURE : verdict;
  }

  /** Tells the headers that pandas writes: 0, 1, 2, or whole numbers after an empty corner. */
  private boolean startsWithIndexHeader() {
    return (row.countsFromZero() && 2 * wholeRows() < below.size())
        || (labels.hasEmptyCorner() && (row.countsFromZero() || risesInWholes()));
  }

  private boolean risesInWholes() {
    return row.size() > 2 && row.isWhole() && row.share(1) == 1;
  }

  private long wholeRows() {
    return below.stream().filter(NumberRow::isWhole).count();
  }

  private Verdict compare() {
    int unlike = labels.unlikeCells();
    double wordsChance =
        unlike < 2 || 2 * unlike < unlike + row.size()
            ? 1
            : Math.pow(2.0 / (below.size() + 1), unlike);
    if (wordsChance < NEVER) {
      return Verdict.HEADER;
    }
    double evenChance = evenChance();
    double wholeChance = wholeChance();
    // Names differ, whereas a step, a starting state or a code for "missing" repeats.
    boolean varied = 2 * row.distinct() > row.size();
    long far = varied ? IntStream.range(0, row.size()).filter(this::isFar).count() : 0;
    boolean mostlyFar = far >= 2 && 2 * far >= row.size();
    // One column may hold a class or a target, whose name is in its range.
    boolean allFar = row.size() >= 5 && far >= row.size() - 1;
    boolean codes =
        wholeChance < NEVER
            && ((row.isMostlyEven() && below.stream().noneMatch(NumberRow::isMostlyEven))
                || (row.isEven() && wholeRows() == 0)
                || (varied && (mostlyFar || isOutsideEveryColumn())));
    // Under a header, an even row of fractions with nothing else against it may be a ramp.
    boolean counts = evenChance < NEVER && (!underHeader || row.isWhole() || unlike > 0);
    // Correlated columns are far out together, so an outlier is too; but it has the others' shape.
    boolean axis = allFar && (row.isEven() || runsOneWayAlone(MOSTLY));
    // Beside a label that no sample would have, less evidence will do.
    boolean labelled =
        unlike > 0
            && row.size() > 2
            && (evenChance < SELDOM
                || (varied && wholeChance < SELDOM)
                || (far == row.size() && row.isEven()));
    if (codes || counts || axis || labelled) {
      return Verdict.HEADER;
    } else if (mostlyFar
        || wordsChance < SELDOM
        || (evenChance < SELDOM && row.size() > 3)
        || (varied && wholeChance < SELDOM)) {
      return Verdict.UNSURE;
    }
    return row.share(row.direction()) >= MOSTLY ? doubtOfRise(unlike > 0) : Verdict.SAMPLE;
  }

  /**
   * A row that mostly rises or falls may be a curve. It may also be an axis with uneven steps, or
   * one that starts again for a second detector.
   */
  private Verdict doubtOfRise(boolean unlikeLabel) {
    DoubleSummaryStatistics table =
        below.stream().flatMapToDouble(NumberRow::finite).summaryStatistics();
    DoubleSummaryStatistics values = row.finite().summaryStatistics();
    double gap = Math.max(values.getMin() - table.getMax(), table.getMin() - values.getMax());
    boolean apart = gap > 0 && below.size() >= 5;
    boolean farApart = apart && (unlikeLabel || gap > 3 * (table.getMax() - table.getMin()));
    double rise = row.isMonotone() ? 1 : MOSTLY;
    boolean alone =
        (adjacent || gap > 0)
            && runsOneWayAlone(rise)
            && below.stream().noneMatch(next -> next.share(row.direction()) >= rise);
    boolean longRise = alone && row.size() >= FEWEST_RISING;
    boolean leavesRange = values.getMax() > table.getMax() || values.getMin() < table.getMin();
    boolean likeAnAxis =
        unlikeLabel || row.isRoughlyEven() || (row.isMonotone() && (leavesRange || row.isWhole()));
    if (farApart || (longRise && likeAnAxis) || (alone && unlikeLabel && risesInWholes())) {
      return Verdict.UNSURE;
    }
    return (longRise && row.isMonotone()) || (apart && row.size() > 3)
        ? Verdict.LIKELY_SAMPLE
        : Verdict.SAMPLE;
  }

  /** Tells whether this share of the row's steps go one way, as those of a usual row don't. */
  private boolean runsOneWayAlone(double share) {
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

  private boolean isFar(int column) {
    double value = row.get(column);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (NumberRow next : below) {
      if (Double.isFinite(next.get(column))) {
        least = Math.min(least, next.get(column));
        most = Math.max(most, next.get(column));
        count++;
      }
    }
    double margin = (most - least) * (count < 5 ? 100 : count < 10 ? 20 : 5);
    if (count < FEWEST_ROWS || most == least || value <= most + margin) {
      return count >= FEWEST_ROWS && most > least && value < least - margin;
    }
    // In a skewed column, the next value may be as many times the largest as that is the median.
    double[] sorted = below.stream().mapToDouble(next -> next.get(column)).sorted().toArray();
    return least < 0 || value * sorted[count / 2] > most * most;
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
