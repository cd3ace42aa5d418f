package org.covscatter.data.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.text.CellKind;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.Notation;
import org.covscatter.data.internal.text.NumberParser;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.words.CellText;

/**
 * A table's columns as rows. The table is copied once to a temporary store, in bands of rows that
 * are each stored column by column. A pass then reads all bands side by side, so it takes linear
 * time, and memory for only a small buffer a band.
 */
final class TransposedRows implements TextRows {
  private static final int BAND_BYTES = 16 << 20;
  private static final int BUFFER_BYTES = 1 << 14;

  private final TextRows source;
  private final ByteStore spool;
  private final int width;
  private final List<Band> bands = new ArrayList<>();
  private final List<Cells> pending = new ArrayList<>();
  private final BitSet withNumbers = new BitSet();
  private final BitSet withWords = new BitSet();
  private final BitSet withSymbols = new BitSet();
  private final BitSet dropped = new BitSet();
  private final List<Note> endNotes;
  private long pendingBytes;
  private int height;

  /** Copies the table. Its header, if it has one, becomes the first cell of each row. */
  TransposedRows(InputFile input, TextRows source, TableLayout layout, MissingCodes codes)
      throws IOException {
    this.source = source;
    spool = input.newSpool();
    width = layout.width();
    if (layout.named()) {
      Cells header = new Cells();
      layout.names().forEach(name -> header.add(CellText.defuse(name), false));
      add(header);
    }
    NumberParser parser = new NumberParser(codes);
    endNotes =
        layout.visit(
            input.name(),
            source,
            row -> {
              if (height == InputLimits.COLUMNS) {
                throw InvalidInputException.of(
                    "%s has more than %,d rows, the limit for columns once it is transposed",
                    input.name(), InputLimits.COLUMNS);
              }
              for (int column = withNumbers.nextClearBit(0);
                  column < width;
                  column = withNumbers.nextClearBit(column + 1)) {
                CellKind kind = row.parse(column, parser);
                withNumbers.set(column, kind.isNumber());
                withWords.set(column, withWords.get(column) || kind == CellKind.WORD);
                if (kind == CellKind.WORD
                    && height < 100
                    && Notation.parseWithSymbols(row, column, parser).isNumber()) {
                  withSymbols.set(column);
                }
              }
              add(row.copy());
              return true;
            });
    // A column or two of percentages beside plain samples only describe the rows.
    if (withSymbols.cardinality() > withNumbers.cardinality()) {
      withNumbers.or(withSymbols);
    }
    writeBand();
  }

  /** Returns the number of cells in each row. */
  int height() {
    return height;
  }

  /** Tells whether a column of the table holds words and no number, and so is no sample. */
  boolean isAnnotation(int column) {
    return withWords.get(column) && !withNumbers.get(column);
  }

  /** Leaves out a column of the table, which is no sample though it holds numbers. */
  void drop(int column) {
    dropped.set(column);
  }

  private void add(Cells row) throws IOException {
    pending.add(row);
    height++;
    pendingBytes += 2L * row.characters() + 4L * width + 128;
    if (pendingBytes > BAND_BYTES) {
      writeBand();
    }
  }

  /** Writes each cell as its length, inverted if the cell is typed, and then its UTF-8 bytes. */
  private void writeBand() throws IOException {
    bands.add(new Band(spool.size(), pending.size()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (int column = 0; column < width; column++) {
      for (Cells row : pending) {
        byte[] text = row.written(column).getBytes(UTF_8);
        out.writeInt(row.isTyped(column) ? ~text.length : text.length);
        out.write(text);
      }
    }
    spool.append(bytes.toByteArray(), bytes.size());
    pending.clear();
    pendingBytes = 0;
  }

  /** Visits each column that is a sample. The column's number, from 1, serves as its line. */
  @Override
  public void visit(Visitor visitor) throws IOException {
    visitAll(
        row ->
            isAnnotation((int) row.line() - 1)
                || dropped.get((int) row.line() - 1)
                || row.characters() == 0
                || visitor.accept(row));
  }

  void visitAll(Visitor visitor) throws IOException {
    List<DataInputStream> streams =
        bands.stream()
            .map(
                band ->
                    new DataInputStream(
                        new BufferedInputStream(spool.stream(band.start()), BUFFER_BYTES)))
            .toList();
    Cells cells = new Cells();
    for (int column = 0; column < width; column++) {
      cells.clear(column + 1);
      for (int band = 0; band < bands.size(); band++) {
        DataInputStream in = streams.get(band);
        for (int row = 0; row < bands.get(band).rows(); row++) {
          int length = in.readInt();
          byte[] text = new byte[length < 0 ? ~length : length];
          in.readFully(text);
          cells.add(new String(text, UTF_8), length < 0);
        }
      }
      if (!visitor.accept(cells)) {
        return;
      }
    }
  }

  @Override
  public char separator() {
    return source.separator();
  }

  @Override
  public List<Note> notes() {
    return Stream.concat(source.notes().stream(), endNotes.stream()).toList();
  }

  private record Band(long start, int rows) {}
}
