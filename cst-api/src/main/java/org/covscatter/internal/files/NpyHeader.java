package org.covscatter.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;

/**
 * The header of a NumPy {@code .npy} file.
 *
 * @param type NumPy's code for the cells, such as {@code <f8}
 * @param fortranOrder whether the first index varies fastest
 * @param shape the length of each axis
 * @param length the number of bytes before the first cell
 */
public record NpyHeader(String type, boolean fortranOrder, List<Long> shape, int length) {
  private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
  private static final int LONGEST = 1 << 16;
  private static final int WRITTEN_LENGTH = 128;

  /** Tells whether a file that starts with these bytes is a {@code .npy} file. */
  public static boolean matches(byte[] start) {
    return start.length >= MAGIC.length
        && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Reads a header, and leaves the stream at the first cell. Errors name {@code source}. */
  public static NpyHeader read(InputStream in, String source) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    if (start.length < MAGIC.length + 2 || !matches(start)) {
      throw InvalidInputException.of("%s is not a NumPy .npy file", source);
    }
    int sizeBytes = start[MAGIC.length] == 1 ? 2 : 4;
    int size =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(sizeBytes), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    if (size <= 0 || size > LONGEST) {
      throw damaged(source);
    }
    String text = new String(in.readNBytes(size), ISO_8859_1);
    if (text.length() < size) {
      throw damaged(source);
    }
    List<Long> shape = new ArrayList<>();
    for (String axis : field(text, "shape", "\\(([^)]*)\\)", source).split(",", -1)) {
      if (axis.strip().matches("\\d{1,18}L?")) {
        shape.add(Long.parseLong(axis.strip().replace("L", "")));
      } else if (!axis.isBlank()) {
        throw damaged(source);
      }
    }
    return new NpyHeader(
        field(text, "descr", "['\"]?([^'\"]+)", source),
        field(text, "fortran_order", "(True|False)", source).equals("True"),
        List.copyOf(shape),
        start.length + sizeBytes + size);
  }

  /**
   * Encodes the header of little-endian doubles in C order. Its length is the same for any shape of
   * one or two axes, so a writer may fill in the number of rows last.
   */
  public static byte[] ofDoubles(long... shape) {
    String axes =
        Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", "))
            + (shape.length == 1 ? "," : "");
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + axes + "), }";
    int size = WRITTEN_LENGTH - MAGIC.length - 4;
    return ByteBuffer.allocate(WRITTEN_LENGTH)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put(new byte[] {1, 0})
        .putShort((short) size)
        .put((text + " ".repeat(size - 1 - text.length()) + "\n").getBytes(ISO_8859_1))
        .array();
  }

  private static String field(String text, String key, String value, String source) {
    Matcher matcher = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(text);
    if (!matcher.find()) {
      throw damaged(source);
    }
    return matcher.group(1);
  }

  private static InvalidInputException damaged(String source) {
    return InvalidInputException.of("%s has a damaged or cut-off .npy header", source);
  }
}
