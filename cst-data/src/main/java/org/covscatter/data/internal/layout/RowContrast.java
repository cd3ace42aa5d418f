package org.covscatter.data.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.internal.words.CellText;

/**
 * Weighs whether a row with numbers in it is one more sample, by comparing each of its cells with
 * the column below. A cell is odd if it is a word over numbers or the reverse, a word that a column
 * of a few repeated words lacks, a whole number over fractions, part of a steady run across the
 * row, or far outside its column's range. A row is unlike the rest if at least half of its cells
 * are odd, and a true sample would seldom be.
 */
final class RowContrast {
  /** With fewer rows to compare with, nothing can be told. */
  private static final int FEWEST_ROWS = 3;

  /** So many columns, evenly spread, tell as much as all of them. */
  private static final int MOST_COLUMNS = 2000;

  private static final double SELDOM = 1e-3;
  private static final double NEVER = 1e-7;

  /** The chance of a word among numbers, or of a number among words, in a true sample. */
  private static final double STRAY = 0.01;

  private final FirstRows head;
  private final Cells row;
  private final List<Cells> below;

  /** For each column with evidence, how often a true sample's cell is as odd. 1 if it isn't odd. */
  private final Map<Integer, Double> chances = new HashMap<>();

  /** The columns of numbers in which the row has a number too, with the numbers below it. */
  private final Map<Integer, double[]> numeric = new LinkedHashMap<>();

  private RowContrast(FirstRows head, Cells row, List<Cells> below) {
    this.head = head;
    this.row = row;
    this.below = below;
  }

  /** Compares one of the first rows with those from {@code firstBelow} on. */
  static Likeness of(FirstRows head, int row, int firstBelow) {
    List<Cells> below = head.body(firstBelow).toList();
    return below.size() < FEWEST_ROWS
        ? Likeness.SAMPLE
        : new RowContrast(head, head.get(row), below).weigh();
  }

  private Likeness weigh() {
    // An odd step meets both kinds of column where they alternate, as values and their flags do.
    int step = (head.width() / MOST_COLUMNS) | 1;
    for (int column = 0; column < head.width(); column += step) {
      compareKinds(column);
    }
    int[] columns = numeric.keySet().stream().mapToInt(column -> column).toArray();
    double[] values = values(row, columns);
    long distinct = Arrays.stream(values).distinct().count();
    if (distinct < 2) {
      // Names differ. A row of one value is a starting state, or a row of missing-value codes.
      return Likeness.SAMPLE;
    } else if (distinct > 2 || values.length == 2) {
      markWholeNumbers();
    }
    markRuns(columns, values);
    int far = (int) Arrays.stream(columns).filter(this::isFar).count();
    boolean mostlyFar = far >= 2 && 2 * far >= columns.length;
    long odd = chances.values().stream().filter(chance -> chance < 1).count();
    double logChance = odd < 2 || 2 * odd < chances.size() ? 0 : logChance((int) odd);
    // Correlated columns are far out together, so that alone may be no more than an outlier.
    boolean axis =
        mostlyFar
            && columns.length >= 5
            && isMonotone(values, 0, values.length)
            && isRareBelow(columns, values);
    if (logChance < Math.log(NEVER) || axis) {
      return Likeness.NAMES;
    }
    return logChance < Math.log(SELDOM) || mostlyFar ? Likeness.UNSURE : Likeness.SAMPLE;
  }

  /** Returns the log of a bound on the chance that so many of a sample's cells are this odd. */
  private double logChance(int odd) {
    double choices =
        IntStream.range(0, odd).mapToDouble(k -> Math.log((chances.size() - k) / (k + 1.0))).sum();
    return choices + chances.values().stream().mapToDouble(Math::log).sum();
  }

  private void compareKinds(int column) {
    CellKind kind = head.kind(row, column);
    double[] numbers =
        below.stream()
            .mapToDouble(next -> head.value(next, column))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    List<String> words =
        below.stream()
            .filter(next -> head.kind(next, column) == CellKind.WORD)
            .map(next -> next.text(column))
            .toList();
    if (kind == CellKind.MISSING) {
      return;
    }
    if (words.isEmpty() && numbers.length >= FEWEST_ROWS) {
      chances.put(column, kind.isNumber() ? 1 : STRAY);
      if (kind.isNumber()) {
        numeric.put(column, numbers);
      }
    } else if (numbers.length == 0 && words.size() >= FEWEST_ROWS) {
      String word = row.text(column);
      double unseen = 0.5 / (words.size() + 1);
      if (kind.isNumber()) {
        chances.put(column, STRAY);
      } else if (4 * words.stream().distinct().count() <= words.size()) {
        chances.put(column, words.contains(word) ? 1 : unseen);
      } else if (words.stream().allMatch(CellText::hasDigit)) {
        chances.put(column, CellText.hasDigit(word) ? 1 : unseen);
      }
    }
  }

  /** Marks whole numbers over fractions. Zero doesn't count: it is a common measurement. */
  private void markWholeNumbers() {
    numeric.forEach(
        (column, numbers) -> {
          double value = head.value(row, column);
          long whole = Arrays.stream(numbers).filter(number -> number % 1 == 0).count();
          boolean tenths =
              Arrays.stream(numbers)
                  .allMatch(number -> Math.abs(10 * number - Math.rint(10 * number)) < 1e-9);
          if (value != 0 && value % 1 == 0 && 4 * whole <= numbers.length) {
            chances.put(column, Math.max(tenths ? 0.15 : STRAY, 2.0 * whole / numbers.length));
          }
        });
  }

  /** Marks runs that rise or fall across the row, as years and wavelengths do, but not below it. */
  private void markRuns(int[] columns, double[] values) {
    for (int from = 0, to; from < values.length; from = to) {
      to = from + 1;
      while (to < values.length && isMonotone(values, Math.max(from, to - 2), to + 1)) {
        to++;
      }
      double[] run = Arrays.copyOfRange(values, from, to);
      int[] places = Arrays.copyOfRange(columns, from, to);
      boolean even = run.length >= 4 && isEven(run);
      boolean evenAlone = even && below.stream().noneMatch(next -> isEven(values(next, places)));
      if (evenAlone || (run.length >= 7 && isRareBelow(places, run))) {
        for (int place = 0; place < places.length; place++) {
          // The k-th of random values is the largest so far once in k times, and an even step is
          // as likely as any one of the values that the column takes.
          long choices =
              even && place > 1
                  ? Arrays.stream(requireNonNull(numeric.get(places[place]))).distinct().count()
                  : 0;
          chances.merge(places[place], 1.0 / Math.max(place + 1.01, (double) choices), Math::min);
        }
      }
    }
  }

  /** Tells whether no row below runs the same way throughout, and most are far from doing so. */
  private boolean isRareBelow(int[] columns, double[] run) {
    double direction = Math.signum(run[1] - run[0]);
    double[] shares =
        below.stream()
            .map(next -> values(next, columns))
            .mapToDouble(
                values ->
                    IntStream.range(1, run.length)
                            .filter(at -> (values[at] - values[at - 1]) * direction >= 0)
                            .count()
                        / (run.length - 1.0))
            .sorted()
            .toArray();
    return shares[shares.length / 2] <= 0.75 && shares[shares.length * 4 / 5] < 1;
  }

  private static boolean isMonotone(double[] values, int from, int to) {
    double direction = values[from + 1] - values[from];
    return IntStream.range(from + 1, to)
        .allMatch(at -> (values[at] - values[at - 1]) * direction > 0);
  }

  private static boolean isEven(double[] values) {
    double step = values[1] - values[0];
    return step != 0
        && IntStream.range(2, values.length)
            .allMatch(at -> Math.abs(values[at] - values[at - 1] - step) <= 1e-6 * Math.abs(step));
  }

  private boolean isFar(int column) {
    double[] numbers = requireNonNull(numeric.get(column));
    double value = head.value(row, column);
    double least = numbers[0];
    double median = numbers[numbers.length / 2];
    double most = numbers[numbers.length - 1];
    double margin = (most - least) * (numbers.length < 5 ? 100 : numbers.length < 10 ? 20 : 5);
    // In a skewed column the next value may well be as many times the largest as that is the
    // median.
    boolean beyondSkew = least < 0 || value * median > most * most;
    return most > least && (value < least - margin || (value > most + margin && beyondSkew));
  }

  private double[] values(Cells cells, int[] columns) {
    return Arrays.stream(columns).mapToDouble(column -> head.value(cells, column)).toArray();
  }

  /** What a row is, by the evidence. */
  enum Likeness {
    SAMPLE,
    UNSURE,
    NAMES
  }
}
