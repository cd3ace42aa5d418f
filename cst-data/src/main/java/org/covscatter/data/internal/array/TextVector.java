package org.covscatter.data.internal.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.files.NpyHeader;

/** A NumPy vector of strings, such as the names of classes, as a table of one column. */
record TextVector(String name, ByteStore bytes, NpyHeader header, List<Note> notes)
    implements TextRows {
  /** Tells whether an array holds strings of a fixed length, along at most one long axis. */
  static boolean matches(NpyHeader header) {
    return header.type().matches("[<>|=][US][1-9]\\d{0,5}")
        && !header.shape().isEmpty()
        && header.shape().stream().filter(length -> length != 1).count() <= 1;
  }

  static TextVector of(
      String file, String name, ByteStore bytes, NpyHeader header, List<Note> notes) {
    TextVector vector = new TextVector(name, bytes, header, notes);
    if (vector.size() > InputLimits.ROWS
        || bytes.size() != header.length() + vector.size() * vector.cellBytes()) {
      throw InvalidInputException.of(
          "%s is damaged or cut off: its %,d strings don't fit its size", file, vector.size());
    }
    return vector;
  }

  private long size() {
    return header.shape().stream().reduce(1L, Math::multiplyExact);
  }

  private boolean isUnicode() {
    return header.type().charAt(1) == 'U';
  }

  private int cellBytes() {
    return Integer.parseInt(header.type().substring(2)) * (isUnicode() ? 4 : 1);
  }

  @Override
  public void visit(Visitor visitor) throws IOException {
    Charset charset =
        isUnicode()
            ? Charset.forName(header.type().startsWith(">") ? "UTF-32BE" : "UTF-32LE")
            : UTF_8;
    Cells cells = new Cells();
    cells.clear(1);
    cells.add(name, false);
    try (InputStream in = new BufferedInputStream(bytes.stream(header.length()))) {
      for (long row = 0; visitor.accept(cells) && row < size(); row++) {
        cells.clear(row + 2);
        // Adding a cell trims it, which removes the zeros that pad it.
        cells.add(new String(in.readNBytes(cellBytes()), charset), false);
      }
    }
  }

  @Override
  public char separator() {
    return ',';
  }

  @Override
  public boolean declaresHeader() {
    return true;
  }

  @Override
  public boolean declaresWords(int column) {
    return true;
  }
}
