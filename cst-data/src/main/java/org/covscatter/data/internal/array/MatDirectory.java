package org.covscatter.data.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.array.MatStream.FormatException;
import org.covscatter.data.internal.array.MatStream.Origin;
import org.covscatter.data.internal.array.MatStream.Tag;
import org.covscatter.data.internal.array.MatValues.Stored;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Lists the variables of a MAT-file of versions 5 to 7, and checks their sizes and checksums. The
 * library that decodes values allocates whatever a file declares and follows any nesting, so it is
 * given only one array that has passed here.
 */
final class MatDirectory {
  static final int HEADER_BYTES = 128;

  // Types of element.
  static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UINT8 = 2;

  /** The bytes of one number, by type of element. */
  private static final int[] NUMBER_BYTES = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};

  // Classes of array.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;

  private static final int COMPLEX_FLAG = 0x800;
  private static final int LOGICAL_FLAG = 0x200;
  private static final int MAX_DEPTH = 8;
  private static final int MAX_NAME_BYTES = 256;

  private final String file;
  private final ByteStore bytes;
  private final List<Variable> variables = new ArrayList<>();
  private int arrays;
  private long unpacked;

  MatDirectory(String file, ByteStore bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  static boolean matches(byte[] start) {
    String text = new String(start, ISO_8859_1);
    return text.startsWith("MATLAB 5.0 MAT") || order(text) != null;
  }

  /** The header ends in the version and the letters MI, each as a 16-bit number. */
  private static @Nullable ByteOrder order(String header) {
    if (header.startsWith("\0\1IM", HEADER_BYTES - 4)) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    return header.startsWith("\1\0MI", HEADER_BYTES - 4) ? ByteOrder.BIG_ENDIAN : null;
  }

  static InvalidInputException damaged(String file, @Nullable String fault, Exception cause) {
    return new InvalidInputException(
        file + " is a damaged or cut-off MATLAB file: " + fault, cause);
  }

  List<Variable> variables() throws IOException {
    try {
      ByteOrder order = order(new String(bytes.stream().readNBytes(HEADER_BYTES), ISO_8859_1));
      if (order == null) {
        throw new FormatException("its header has no version");
      }
      long at = HEADER_BYTES;
      while (at < bytes.size()) {
        at = topLevel(at, order);
      }
      return variables;
    } catch (FormatException e) {
      throw damaged(file, e.getMessage(), e);
    } catch (EOFException e) {
      throw damaged(file, "it ends within a variable", e);
    } catch (ZipException e) {
      throw damaged(file, "a compressed variable has the wrong size or checksum", e);
    }
  }

  /** Lists the variable at this position, and returns the position of the next. */
  private long topLevel(long at, ByteOrder order) throws IOException {
    Tag outer;
    try (MatStream in = new MatStream(new Origin(bytes, order, at, false))) {
      outer = in.tag(Long.MAX_VALUE);
    }
    long content = at + MatStream.TAG_BYTES;
    if (content + outer.length() > bytes.size()) {
      throw new EOFException();
    }
    boolean compressed = outer.type() == COMPRESSED;
    Origin origin = new Origin(bytes, order, compressed ? content : at, compressed);
    try (MatStream in = new MatStream(origin)) {
      Tag tag = in.tag(Long.MAX_VALUE);
      unpacked += tag.length();
      ArrayLimits.requireSize(file + " unpacks to", (double) unpacked);
      array(in, origin, tag, null, 0);
      if (compressed) {
        in.verify(outer.length());
      }
    }
    return compressed ? content + outer.length() : at + outer.next();
  }

  /** Lists the array whose tag was just read. A struct's field has its name from the struct. */
  private void array(MatStream in, Origin origin, Tag tag, @Nullable String field, int depth)
      throws IOException {
    ArrayLimits.requireCount(file, ++arrays);
    if (tag.type() != MATRIX) {
      throw new FormatException("a variable is no array");
    } else if (tag.length() == 0) {
      return;
    }
    long start = in.position();
    long end = start + tag.length();
    int flags = firstInt(in.element(end, 2 * Integer.BYTES));
    int kind = flags & 0xff;
    List<Long> shape = kind == OPAQUE ? List.of() : shape(in.element(end, MAX_NAME_BYTES));
    ByteBuffer storedName = in.element(end, MAX_NAME_BYTES);
    String name = field != null ? field : name(storedName, storedName.remaining());
    if (kind == STRUCT && shape.equals(List.of(1L, 1L)) && depth < MAX_DEPTH) {
      fields(in, origin, end, name, depth);
    } else if (!name.isEmpty()) { // MATLAB keeps the state of objects in an array with no name.
      String unsupportedType = unsupportedType(flags, depth);
      Stored stored =
          unsupportedType == null ? numbers(in, end, flags, shape, name) : new Stored(0, 0, 0);
      boolean strings =
          shape.size() == 2
              && (kind == CELL ? shape.contains(1L) : kind == CHAR && shape.get(0) > 1);
      Variable.Values values =
          strings
              ? new MatStrings(file, name, shape, kind == CELL, origin, in.position(), end)
              : new MatValues(file, name, shape, origin, start, (int) tag.length(), stored);
      variables.add(new Variable(name, shape, unsupportedType, strings, values));
    }
    in.skipTo(end);
  }

  private void fields(MatStream in, Origin origin, long end, String struct, int depth)
      throws IOException {
    int width = firstInt(in.element(end, Integer.BYTES));
    ByteBuffer names = in.element(end, 1 << 20);
    if (names.hasRemaining()
        && (width < 1 || width > MAX_NAME_BYTES || names.remaining() % width != 0)) {
      throw new FormatException("the fields of " + Text.quote(struct) + " have no names");
    }
    while (names.hasRemaining()) {
      Tag tag = in.tag(end);
      array(in, origin, tag, struct + "." + name(names, width), depth + 1);
      in.skipTo(tag.next());
    }
  }

  /** Checks that the values fit their array, and returns how they are stored. */
  private static Stored numbers(MatStream in, long end, int flags, List<Long> shape, String name)
      throws IOException {
    boolean sparse = (flags & 0xff) == SPARSE;
    int indices = 0;
    long entries = 0;
    if (sparse) {
      Tag rows = in.tag(end);
      indices = (int) (rows.length() / Integer.BYTES);
      in.skipTo(rows.next());
      entries = sparseEntries(in, end);
    }
    long at = in.position();
    Tag values = in.tag(end);
    int size = values.type() < NUMBER_BYTES.length ? NUMBER_BYTES[values.type()] : 0;
    double cells = shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    if (size == 0 || (!sparse && cells * size != (double) values.length())) {
      throw new FormatException("the values of " + Text.quote(name) + " don't match its shape");
    }
    // MATLAB writes a sparse logical array with a byte for each entry, but tags them as doubles.
    boolean mistagged = sparse && (flags & LOGICAL_FLAG) != 0 && values.length() < entries * size;
    return new Stored(mistagged ? UINT8 : values.type(), at, indices);
  }

  /** Skips a sparse array's column starts, of which the last counts its entries. */
  private static long sparseEntries(MatStream in, long end) throws IOException {
    Tag starts = in.tag(end);
    if (starts.length() < Integer.BYTES) {
      throw new FormatException("a sparse array has no columns");
    }
    in.skipTo(in.position() + starts.length() - Integer.BYTES);
    int entries = in.bytes(Integer.BYTES).getInt();
    in.skipTo(starts.next());
    return entries;
  }

  private static @Nullable String unsupportedType(int flags, int depth) throws FormatException {
    int kind = flags & 0xff;
    if (kind >= SPARSE && kind <= LAST_NUMERIC) {
      return (flags & COMPLEX_FLAG) == 0 ? null : "complex numbers";
    }
    return switch (kind) {
      case 0 -> throw new FormatException("an array has no class");
      case CELL -> "a cell array";
      case STRUCT -> depth < MAX_DEPTH ? "an array of structs" : "a struct nested too deeply";
      case CHAR -> "text";
      default -> "an object, such as a table or a string";
    };
  }

  private static List<Long> shape(ByteBuffer axes) throws FormatException {
    List<Long> shape = new ArrayList<>();
    while (axes.remaining() >= Integer.BYTES) {
      shape.add((long) axes.getInt());
    }
    if (shape.size() < 2 || axes.hasRemaining() || shape.stream().anyMatch(axis -> axis < 0)) {
      throw new FormatException("an array has an impossible shape");
    }
    return shape;
  }

  static int firstInt(ByteBuffer element) throws FormatException {
    if (element.remaining() < Integer.BYTES) {
      throw new FormatException("an array's description is too short");
    }
    return element.getInt();
  }

  /** Takes the next name, which is padded to this width with zeros. */
  private static String name(ByteBuffer names, int width) {
    byte[] padded = new byte[width];
    names.get(padded);
    return new String(padded, UTF_8).split("\0", 2)[0];
  }
}
