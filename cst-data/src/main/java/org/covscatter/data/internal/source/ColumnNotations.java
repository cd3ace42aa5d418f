package org.covscatter.data.internal.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.layout.SampleRows;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.Notation;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.internal.words.Text;

/** Finds each column's {@link Notation} from a table's first rows, and tells the user of it. */
final class ColumnNotations {
  /**
   * With fewer values, cells such as "10 mg" and "3T" are more likely classes than measurements.
   */
  private static final int MIN_VALUES = 11;

  private final List<Cells> head;
  private final List<String> names;
  private final NumberParser parser;
  private final Notation[] notations;

  /** {@code plain} has the first rows' profiles, with every cell read as a plain number. */
  ColumnNotations(
      SampleRows source,
      List<Cells> head,
      List<String> names,
      List<ColumnProfile> plain,
      LayoutHints hints)
      throws IOException {
    this.head = head;
    this.names = names;
    parser = new NumberParser(hints.codes());
    Predicate<String> wanted = hints.roles().asNumbers(names);
    Notation[] found = new Notation[names.size()];
    Arrays.setAll(found, c -> plain.get(c).has(CellKind.WORD) ? mostCommon(c) : Notation.PLAIN);
    // Brackets around every number of a column could as well mark an error or a footnote.
    boolean bracketsMeanMinus =
        IntStream.range(0, found.length)
            .anyMatch(c -> found[c].brackets() && hasPositives(c, found[c]));
    notations = new Notation[found.length];
    for (int column = 0; column < found.length; column++) {
      String name = names.get(column);
      Notation notation = found[column];
      if (source.rows().declaresWords(column)) {
        boolean numbers =
            source.rows().holdsSeries() ? hints.roles().regression() : wanted.test(name);
        notation = numbers ? Notation.PLAIN : Notation.WORDS;
      } else if (!notation.equals(Notation.PLAIN) && !wanted.test(name)) {
        boolean target =
            name.equalsIgnoreCase(hints.roles().target()) && !notation.unit().isEmpty();
        boolean isNumeric = target ? hasManyValues(source, column) : looksMeasured(column, found);
        notation =
            isNumeric && (bracketsMeanMinus || !notation.brackets()) ? notation : Notation.PLAIN;
      }
      notations[column] = notation;
    }
  }

  /** Looks past the first rows, which hold few values if the table is sorted by this column. */
  private static boolean hasManyValues(SampleRows source, int column) throws IOException {
    Set<String> values = new HashSet<>();
    source.visit(row -> !values.add(row.text(column)) || values.size() < MIN_VALUES);
    return values.size() >= MIN_VALUES;
  }

  private boolean looksMeasured(int column, Notation[] found) {
    Notation notation = found[column];
    boolean mayBeId =
        column == 0
            && !notation.unit().isEmpty()
            && Arrays.stream(found)
                .skip(1)
                .noneMatch(other -> other.unit().equals(notation.unit()));
    long distinct = values(column, notation).distinct().count();
    boolean fractions = values(column, notation).anyMatch(value -> value % 1 != 0);
    // Without a fraction or a space, 12A is as likely to be a code.
    boolean spaced = head.stream().anyMatch(row -> row.text(column).contains(" "));
    boolean varied =
        distinct >= MIN_VALUES
            ? fractions || spaced
            : fractions && distinct > Math.max(3, head.size() - 2);
    return !mayBeId && (notation.isSymbolic() || varied);
  }

  /** Returns the notation that makes numbers of most of a column's cells, if there is one. */
  private Notation mostCommon(int column) {
    Map<String, Integer> units = new HashMap<>();
    int filled = 0;
    boolean brackets = false;
    boolean minus = false;
    for (Cells row : head) {
      CellKind kind = row.parse(column, parser);
      Notation notation = kind == CellKind.WORD ? Notation.of(row, column) : Notation.PLAIN;
      boolean informative = kind != CellKind.MISSING && parser.value() != 0;
      filled += informative ? 1 : 0;
      if (informative && notation != null && notation.parse(row, column, parser).isNumber()) {
        units.merge(notation.unit(), 1, Integer::sum);
        brackets |= notation.brackets();
        minus |= !notation.brackets() && parser.value() < 0;
      }
    }
    for (Map.Entry<String, Integer> unit : units.entrySet()) {
      if (2 * unit.getValue() > filled) {
        return new Notation(unit.getKey(), brackets && !minus, false);
      }
    }
    return Notation.PLAIN;
  }

  private boolean hasPositives(int column, Notation notation) {
    return values(column, notation).anyMatch(value -> value > 0);
  }

  private DoubleStream values(int column, Notation notation) {
    return head.stream()
        .mapToDouble(
            row -> notation.parse(row, column, parser).isNumber() ? parser.value() : Double.NaN)
        .filter(Double::isFinite);
  }

  Notation of(int column) {
    return notations[column];
  }

  boolean arePlain() {
    return Arrays.stream(notations).allMatch(Notation.PLAIN::equals);
  }

  List<Note> notes(List<Integer> columns) {
    Map<Note, List<String>> byReading = new LinkedHashMap<>();
    for (int column : columns) {
      Notation notation = notations[column];
      if (!notation.unit().isEmpty()) {
        byReading
            .computeIfAbsent(
                Note.of(
                    ReadNote.UNITS_DROPPED,
                    "read the numbers without their %s",
                    Text.quote(notation.unit())),
                key -> new ArrayList<>())
            .add(names.get(column));
      }
      if (notation.brackets()) {
        byReading
            .computeIfAbsent(
                Note.of(ReadNote.BRACKETS_AS_MINUS, "read numbers in brackets as negative"),
                key -> new ArrayList<>())
            .add(names.get(column));
      }
    }
    return byReading.entrySet().stream()
        .map(
            entry ->
                Note.of(
                    entry.getKey().kind(),
                    "%s in %s",
                    entry.getKey(),
                    Text.list(entry.getValue(), 4)))
        .toList();
  }
}
