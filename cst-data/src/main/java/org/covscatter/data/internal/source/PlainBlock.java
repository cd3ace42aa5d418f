package org.covscatter.data.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.SummaryRows;
import org.covscatter.data.internal.layout.TableBody;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.PlainNumbers;

/**
 * One worker's parse of a block of plain lines: ASCII, with a cell for each column, and no quote or
 * line break inside a cell. Any other line, and any that might be a comment, a summary or a footer,
 * is left to the full reader.
 */
final class PlainBlock {
  private final int width;
  private final int idColumn;
  private final byte separator;
  private final MissingCodes codes;
  private final PlainNumbers numbers;
  private final NumberParser parser;
  private final Cells cell = new Cells();
  private final List<String> ids = new ArrayList<>();
  private ColumnProfile[] profiles = {};
  private double[] values;
  private byte[] encoded = {};
  private int rows;
  private int emptyCells;

  PlainBlock(int width, int idColumn, byte separator, MissingCodes codes) {
    this.width = width;
    this.idColumn = idColumn;
    this.separator = separator;
    this.codes = codes;
    numbers = new PlainNumbers(separator);
    parser = new NumberParser(codes);
    values = new double[width];
  }

  /** Parses whole lines, and tells whether all were plain. */
  boolean parse(byte[] bytes, int length) {
    profiles = new ColumnProfile[width];
    Arrays.setAll(profiles, column -> new ColumnProfile());
    ids.clear();
    rows = 0;
    int emptyLines = 0;
    int lineEnds = 0;
    for (int at = 0; at < length; ) {
      if (bytes[at] == '\r' || bytes[at] == '\n') {
        lineEnds += bytes[at++] == '\n' ? 1 : 0;
        continue;
      }
      emptyLines += lineEnds > 1 ? 1 : 0;
      lineEnds = 0;
      if (values.length < (rows + 1) * width) {
        values = Arrays.copyOf(values, 2 * values.length);
      }
      at = parseLine(bytes, at);
      if (at < 0) {
        return false;
      }
      rows++;
    }
    if (TableBody.maySeparateTables(emptyLines, rows)) {
      return false;
    }
    if (encoded.length < values.length * Double.BYTES) {
      encoded = new byte[values.length * Double.BYTES];
    }
    ByteBuffer.wrap(encoded)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer()
        .put(values, 0, rows * width);
    return true;
  }

  int rows() {
    return rows;
  }

  /** Appends this block's rows to the whole table, which already has {@code rowsBefore} rows. */
  void appendTo(
      ByteStore allNumbers, TextSpool allIds, List<ColumnProfile> allProfiles, int rowsBefore)
      throws IOException {
    allNumbers.append(encoded, rows * width * Double.BYTES);
    for (String id : ids) {
      allIds.add(id);
    }
    for (int column = 0; rows > 0 && column < width; column++) {
      allProfiles.get(column).continueWith(profiles[column], rowsBefore, values[column]);
    }
  }

  /** Returns where the line ends, or -1. */
  private int parseLine(byte[] bytes, int from) {
    emptyCells = 0;
    int at = from - 1;
    for (int column = 0; column < width; column++) {
      int start = at + 1;
      at = column == idColumn ? -1 : numbers.read(bytes, start);
      if (at >= 0 && !codes.has(numbers.value())) {
        values[rows * width + column] = numbers.value();
        profiles[column].add(rows, numbers.kind(), numbers.value(), false);
      } else {
        at = parseOther(bytes, start, column);
      }
      if (at < 0 || (bytes[at] == separator) != (column + 1 < width)) {
        return -1;
      }
    }
    return emptyCells == width || (width > 2 && emptyCells == width - 1) ? -1 : at;
  }

  /** Parses a cell as the full reader does. Returns where it ends, or -1. */
  private int parseOther(byte[] bytes, int from, int column) {
    boolean quoted = bytes[from] == '"';
    int start = quoted ? from + 1 : from;
    int end = start;
    while (bytes[end] >= ' ' && bytes[end] != '"' && (quoted || bytes[end] != separator)) {
      end++;
    }
    if (quoted && bytes[end] != '"') {
      return -1;
    }
    int after = quoted ? end + 1 : end;
    if (bytes[after] != separator && bytes[after] != '\n' && bytes[after] != '\r') {
      return -1;
    }
    cell.clear(0);
    cell.add(new String(bytes, start, end - start, ISO_8859_1), false);
    if (column == 0
        && (cell.written(0).startsWith("#")
            || cell.written(0).startsWith("`")
            || SummaryRows.hasSummaryLabel(cell))) {
      return -1;
    }
    emptyCells += cell.length(0) == 0 ? 1 : 0;
    CellKind kind = cell.parse(0, parser);
    values[rows * width + column] = parser.value();
    profiles[column].add(rows, kind, parser);
    if (column == idColumn) {
      ids.add(cell.text(0));
    }
    return after;
  }
}
