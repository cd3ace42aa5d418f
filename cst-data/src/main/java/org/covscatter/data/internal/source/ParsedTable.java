package org.covscatter.data.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.layout.SampleRows;
import org.covscatter.data.internal.layout.SummaryRows;
import org.covscatter.data.internal.layout.TableLayout;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.LineRange;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.Notation;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.SheetChoice;
import org.covscatter.data.internal.text.TextFormats;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text or a workbook, parsed into a temporary store of doubles. One pass is enough,
 * unless the first rows point to the wrong ID column, or a point or comma turns out to group
 * thousands.
 */
public final class ParsedTable implements SourceTable {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");

  private final InputFile input;
  private final SampleRows source;
  private final TableLayout layout;
  private final List<String> writtenNames;
  private final List<String> names;
  private final List<Cells> head = new ArrayList<>();
  private final MissingCodes codes;
  private final NumberParser parser;
  private final Map<Integer, TextSpool> texts = new HashMap<>();

  private final ColumnNotations notations;
  private List<Note> endNotes = List.of();
  private List<ColumnProfile> profiles;
  private DecimalMarks marks;
  private ByteStore numbers;
  private int rows;

  /** Reads the first rows only, which is enough to guess the ID column before {@link #parse}. */
  public ParsedTable(InputFile input, SheetChoice sheets, LayoutHints hints) throws IOException {
    this(input, TextFormats.open(input, sheets, hints.text()), hints);
  }

  /** Starts on rows that were taken out of the input. */
  public ParsedTable(InputFile input, TextRows cells, LayoutHints hints) throws IOException {
    this.input = input;
    codes = hints.codes();
    parser = new NumberParser(codes);
    source = SampleRows.of(input, cells, hints);
    layout = source.layout();

    writtenNames = layout.namesOrPositions();
    names = withSuffixesOnRepeatedNumbers(writtenNames);
    source.rows().collectHead(layout.firstLine(), head);
    head.removeIf(row -> !layout.isData(row));
    rows = head.size();
    List<ColumnProfile> plain = profileHead(column -> Notation.PLAIN);
    notations = new ColumnNotations(source, head, names, plain, hints);
    profiles = notations.arePlain() ? plain : profileHead(notations::of);
    marks = new DecimalMarks(profiles, source.rows().separator());
    numbers = input.newSpool();
  }

  private List<ColumnProfile> profileHead(IntFunction<Notation> notation) {
    List<ColumnProfile> seen = Stream.generate(ColumnProfile::new).limit(names.size()).toList();
    for (int row = 0; row < head.size(); row++) {
      for (int column = 0; column < names.size(); column++) {
        seen.get(column)
            .add(row, notation.apply(column).parse(head.get(row), column, parser), parser);
      }
    }
    return seen;
  }

  /** Turns a second "0" into "0_2". Numbers repeat where tables were put side by side. */
  private static List<String> withSuffixesOnRepeatedNumbers(List<String> written) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String name : written) {
      int count = NUMBER.matcher(name).matches() ? seen.merge(name, 1, Integer::sum) : 1;
      names.add(count == 1 ? name : name + "_" + count);
    }
    return List.copyOf(names);
  }

  /** Reads all rows, and keeps the text of the column {@code likelyId}, unless that is -1. */
  public void parse(int likelyId, int threads) throws IOException {
    if (!scanInParallel(likelyId, threads)) {
      scan(likelyId, new CellKind[width()]);
    }
    // The first rows of a short table may include its footer.
    head.subList(Math.min(rows, head.size()), head.size()).clear();
    marks = new DecimalMarks(profiles, source.rows().separator());
    @Nullable CellKind[] thousands = new CellKind[width()];
    Arrays.setAll(thousands, column -> marks.thousands(profiles.get(column)));
    if (Arrays.stream(thousands).anyMatch(Objects::nonNull)) {
      scan(-1, thousands);
    }
  }

  /**
   * Parses on several cores. Returns false if a line needs the full parser, as {@link PlainBlock}
   * defines.
   */
  private boolean scanInParallel(int idColumn, int threads) throws IOException {
    char separator = source.rows().separator();
    if (!source.rows().isDelimited()
        || ",;:|\t".indexOf(separator) < 0
        || input.encoding().isPresent()
        || head.isEmpty()
        || !notations.arePlain()
        || width() > ParallelScan.MAX_COLUMNS) {
      return false;
    }
    ByteStore idBytes = input.newSpool();
    TextSpool ids = new TextSpool(idBytes);
    ParallelScan scan = new ParallelScan(width(), numbers, ids);
    if (!scan.read(
        input,
        head.get(0).line(),
        () -> new PlainBlock(width(), idColumn, (byte) separator, codes),
        threads)) {
      idBytes.close();
      return false;
    }
    texts.put(idColumn, ids);
    rows = scan.rows();
    profiles = scan.profiles();
    return true;
  }

  private void scan(int idColumn, @Nullable CellKind[] thousands) throws IOException {
    numbers.close();
    numbers = input.newSpool();
    TextSpool ids = new TextSpool(input.newSpool());
    texts.put(idColumn, ids);
    ColumnProfile[] seen =
        Stream.generate(ColumnProfile::new).limit(width()).toArray(ColumnProfile[]::new);
    ByteBuffer encoded = ByteBuffer.allocate(width() * Double.BYTES).order(ByteOrder.nativeOrder());
    SummaryRows summaries = new SummaryRows();
    rows = 0;
    endNotes =
        source.visit(
            row -> {
              if (rows == InputLimits.ROWS) {
                throw InvalidInputException.of(
                    "%s has more than %,d rows", fileName(), InputLimits.ROWS);
              }
              for (int column = 0; column < seen.length; column++) {
                CellKind kind = notations.of(column).parse(row, column, parser);
                seen[column].add(rows, kind, parser);
                double value = kind == thousands[column] ? parser.asThousands() : parser.value();
                encoded.putDouble(column * Double.BYTES, value);
              }
              numbers.append(encoded.array(), encoded.capacity());
              if (idColumn >= 0) {
                ids.add(row.text(idColumn));
              }
              summaries.add(row);
              rows++;
              return true;
            });
    summaries.requireNone(source);
    profiles = List.of(seen);
  }

  @Override
  public String fileName() {
    return input.name();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String writtenName(int column) {
    return writtenNames.get(column);
  }

  @Override
  public boolean hasHeader() {
    return layout.named();
  }

  @Override
  public boolean isNamed(int column) {
    return !layout.names().get(column).isEmpty();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public ColumnProfile profile(int column) {
    return profiles.get(column);
  }

  @Override
  public void read(int firstRow, int count, double[] destination) throws IOException {
    BinaryType.NATIVE_DOUBLE.read(
        numbers, (long) firstRow * width() * Double.BYTES, destination, count * width());
  }

  @Override
  public List<String> sample(int column) {
    return head.stream().map(row -> row.text(column)).toList();
  }

  @Override
  public TextSpool texts(int column) throws IOException {
    TextSpool cached = texts.get(column);
    if (cached != null) {
      return cached;
    }
    TextSpool read = new TextSpool(input.newSpool());
    source.visit(
        row -> {
          read.add(row.text(column));
          return true;
        });
    texts.put(column, read);
    return read;
  }

  @Override
  public void visitTexts(int[] columns, TextVisitor visitor) throws IOException {
    source.visit(
        row -> {
          for (int index = 0; index < columns.length; index++) {
            visitor.accept(index, row.text(columns[index]));
          }
          return true;
        });
  }

  @Override
  public void requireNumbers(int column, boolean feature) throws IOException {
    ColumnProfile profile = profile(column);
    if (profile.has(CellKind.WORD)) {
      Cells row = row(profile.firstRow(CellKind.WORD));
      int wordRow = profile.firstRow(CellKind.WORD);
      if (wordRow > 1 && isRowOfWords(row) && !source.transposed() && numbersAbove(row, column)) {
        throw InvalidInputException.of(
            ReadError.SECOND_TABLE,
            "%s is not a number, and nor is anything on that line; if the table ends above it, give %s",
            describe(row, column),
            UserOption.LINE_RANGE.with(new LineRange(layout.top(), row(wordRow - 1).line())));
      } else if (!notations.of(column).unit().isEmpty() && CellText.hasDigit(row.text(column))) {
        throw InvalidInputException.of(
            ReadError.MIXED_UNITS,
            "%s is not a number in %s, as the column's others are; write them all in one unit",
            describe(row, column),
            Text.quote(notations.of(column).unit()));
      }
      throw InvalidInputException.of(
          ReadError.NOT_A_NUMBER,
          "%s is not a number; correct it, or mark it as missing with %s %s%s%s",
          describe(row, column),
          UserOption.MISSING_CODES,
          Text.quote(row.text(column)),
          feature ? Message.of(", or leave the column out with %s", UserOption.EXCLUDE) : "",
          mayBeHeader(row, column)
              ? Message.of(
                  "; if this line holds the names, give %s", UserOption.HEADER_ROW.with(row.line()))
              : column == 0 && feature && !holdsSeries()
                  ? Message.of("; if it is the ID, give %s", UserOption.IDS)
                  : "");
    }
    CellKind ambiguous = marks.ambiguous(profile);
    if (ambiguous != null) {
      throw InvalidInputException.of(
          ReadError.AMBIGUOUS_DECIMAL_MARK,
          ambiguous == CellKind.POINT || ambiguous == CellKind.COMMA
              ? "%s has another decimal mark than the cells above it; use points or commas, not both"
              : "%s is ambiguous: its mark could be decimal or separate thousands; save the file"
                  + " with decimal points and no thousands separators",
          describe(profile.firstRow(ambiguous), column));
    }
  }

  /**
   * Tells whether a row looks like a second table's header, so that its words are not advised as
   * codes for missing values.
   */
  private boolean isRowOfWords(Cells row) {
    int[] numeric = IntStream.range(0, width()).filter(c -> profile(c).isNumeric()).toArray();
    return Arrays.stream(numeric).noneMatch(c -> notations.of(c).parse(row, c, parser).isNumber())
        && Arrays.stream(numeric)
                .filter(c -> row.parse(c, parser) == CellKind.WORD)
                .mapToObj(row::text)
                .distinct()
                .count()
            > 1;
  }

  private boolean numbersAbove(Cells row, int column) {
    return head.stream()
        .takeWhile(above -> above.line() < row.line())
        .anyMatch(above -> notations.of(column).parse(above, column, parser).isNumber());
  }

  @Override
  public boolean declaresWords(int column) {
    return notations.of(column).words();
  }

  @Override
  public boolean holdsSeries() {
    return source.rows().holdsSeries();
  }

  @Override
  public List<String> excludedSamples() {
    return source.excluded();
  }

  /** Tells whether a row with a word among numbers could be a header that was missed. */
  private boolean mayBeHeader(Cells row, int column) {
    boolean aboveAllNumbers =
        head.stream()
            .takeWhile(above -> above.line() < row.line())
            .noneMatch(above -> above.parse(column, parser).isNumber());
    long misplacedWords =
        IntStream.range(0, width())
            .filter(c -> profile(c).isNumeric() && row.parse(c, parser) == CellKind.WORD)
            .count();
    boolean allWords = IntStream.range(0, width()).noneMatch(c -> row.parse(c, parser).isNumber());
    return !source.transposed()
        && row.text(column).chars().anyMatch(Character::isLetter)
        && (aboveAllNumbers ? allWords || !hasHeader() : allWords && misplacedWords > 2);
  }

  @Override
  public String describe(int row, int column) throws IOException {
    return describe(row(row), column);
  }

  private String describe(Cells row, int column) {
    return source.location(row, names.get(column))
        + ": "
        + (row.length(column) == 0 ? "the empty cell" : Text.quote(row.text(column)));
  }

  private Cells row(int wanted) throws IOException {
    List<Cells> found = new ArrayList<>();
    int[] next = {0};
    source.visit(row -> next[0]++ < wanted || !found.add(row.copy()));
    if (found.isEmpty()) {
      throw new EOFException(fileName() + " changed while it was being read");
    }
    return found.get(0);
  }

  @Override
  public List<Note> notes(List<Integer> usedColumns) {
    List<Note> notes = new ArrayList<>(source.rows().notes());
    notes.addAll(source.notes());
    notes.addAll(endNotes);
    notes.addAll(notations.notes(usedColumns));
    List<String> grouped =
        usedColumns.stream()
            .filter(c -> marks.thousands(profile(c)) != null)
            .map(names::get)
            .toList();
    if (!grouped.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.THOUSANDS_SEPARATORS,
              "read thousands separators in %s",
              Text.list(grouped, 3)));
    } else if (marks.assumesPoint()
        && !holdsSeries()
        && usedColumns.stream().anyMatch(c -> profile(c).has(CellKind.POINT_OR_THOUSANDS))) {
      notes.add(
          Note.of(
              ReadNote.ASSUMED_DECIMAL_POINT,
              "read the points in %s as decimal points, not thousands separators",
              fileName()));
    }
    return notes;
  }
}
