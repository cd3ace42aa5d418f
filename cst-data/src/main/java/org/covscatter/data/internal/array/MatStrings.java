package org.covscatter.data.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.array.MatStream.FormatException;
import org.covscatter.data.internal.array.MatStream.Origin;
import org.covscatter.data.internal.array.MatStream.Tag;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.Text;

/**
 * Decodes a MAT-file's cell vector of strings, or its matrix of characters with a string in each
 * row, into a spool, as NumPy stores strings.
 *
 * @param start where the array's values start in its origin's stream
 * @param end where they end
 */
record MatStrings(
    String file, String name, List<Long> shape, boolean cells, Origin origin, long start, long end)
    implements Variable.Values {
  private static final int MAX_DESCRIPTION_BYTES = 256;

  @Override
  public NpyHeader copyTo(ByteStore spool) throws IOException {
    String subject = file + ": " + Text.quote(name);
    ArrayLimits.requireHeap(subject, (double) (end - start));
    List<String> strings;
    try (MatStream in = new MatStream(origin)) {
      in.skipTo(start);
      strings = cells ? cellStrings(in) : rowStrings(characters(in, end));
    } catch (FormatException | EOFException e) {
      throw MatDirectory.damaged(file, Text.quote(name) + " can't be decoded", e);
    }
    int maxBytes =
        Math.max(1, strings.stream().mapToInt(text -> text.getBytes(UTF_8).length).max().orElse(0));
    ArrayLimits.requireSize(subject + " takes", (double) maxBytes * strings.size());
    for (String text : strings) {
      spool.append(Arrays.copyOf(text.getBytes(UTF_8), maxBytes), maxBytes);
    }
    return new NpyHeader("|S" + maxBytes, false, List.of((long) strings.size()), 0);
  }

  private List<String> cellStrings(MatStream in) throws IOException {
    List<String> strings = new ArrayList<>();
    while (strings.size() < shape.get(0) * shape.get(1)) {
      Tag cell = in.tag(end);
      long cellEnd = in.position() + cell.length();
      String text = "";
      if (cell.length() > 0) {
        int kind = MatDirectory.firstInt(in.element(cellEnd, MAX_DESCRIPTION_BYTES)) & 0xff;
        int rows = MatDirectory.firstInt(in.element(cellEnd, MAX_DESCRIPTION_BYTES));
        in.element(cellEnd, MAX_DESCRIPTION_BYTES); // A cell's name is empty.
        if (rows > 1 || (rows > 0 && kind != MatDirectory.CHAR)) {
          throw InvalidInputException.of(
              "%s: cell %,d of %s is no string", file, strings.size() + 1, Text.quote(name));
        }
        text = rows == 0 ? "" : characters(in, cellEnd);
      }
      strings.add(text);
      in.skipTo(cell.next());
    }
    return strings;
  }

  /** The characters of a matrix are stored column by column. */
  private List<String> rowStrings(String characters) throws FormatException {
    if (characters.length() != shape.get(0) * shape.get(1)) {
      throw new FormatException("the characters don't match the shape");
    }
    int rows = shape.get(0).intValue();
    List<String> strings = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      StringBuilder text = new StringBuilder();
      for (int at = row; at < characters.length(); at += rows) {
        text.append(characters.charAt(at));
      }
      strings.add(text.toString());
    }
    return strings;
  }

  private String characters(MatStream in, long limit) throws IOException {
    Tag tag = in.tag(limit);
    Charset charset =
        switch (tag.type()) {
          case 1, 2 -> ISO_8859_1;
          case 4, 17 -> origin.order().equals(ByteOrder.BIG_ENDIAN) ? UTF_16BE : UTF_16LE;
          case 16 -> UTF_8;
          default -> throw new FormatException("text has an unknown encoding");
        };
    return charset.decode(in.bytes((int) tag.length())).toString();
  }
}
