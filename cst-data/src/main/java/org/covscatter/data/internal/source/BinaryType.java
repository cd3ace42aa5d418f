package org.covscatter.data.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.words.Text;

/**
 * How a number is stored in binary.
 *
 * @param kind NumPy's letter: {@code f}, {@code i}, {@code u} or {@code b}
 * @param size the number of bytes
 * @param order their order
 */
record BinaryType(char kind, int size, ByteOrder order) {
  static final BinaryType NATIVE_DOUBLE =
      new BinaryType('f', Double.BYTES, ByteOrder.nativeOrder());

  private static final int CELLS_PER_READ = 1 << 15;

  static BinaryType ofNumpy(String code, String file) {
    if (!code.matches("[<>|=](f[248]|[iu][1248]|b1)")) {
      throw InvalidInputException.of(
          "%s holds values of type %s; save plain numbers, as with array.astype('float64')",
          file, Text.quote(code));
    }
    ByteOrder order = code.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new BinaryType(code.charAt(1), code.charAt(2) - '0', order);
  }

  /** Reads consecutive cells to the start of {@code destination}. */
  void read(ByteStore bytes, long position, double[] destination, int count) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(Math.min(count, CELLS_PER_READ) * size).order(order);
    for (int done = 0; done < count; done += CELLS_PER_READ) {
      int step = Math.min(CELLS_PER_READ, count - done);
      bytes.read(position + (long) done * size, block.array(), 0, step * size);
      if (kind == 'f' && size == Double.BYTES) {
        block.asDoubleBuffer().get(destination, done, step);
      } else {
        for (int cell = 0; cell < step; cell++) {
          destination[done + cell] =
              kind == 'f' ? fraction(block, cell * size) : whole(block, cell * size);
        }
      }
    }
  }

  private double fraction(ByteBuffer block, int at) {
    return size == Float.BYTES ? block.getFloat(at) : half(block.getShort(at));
  }

  /** Decodes IEEE 754 binary16, which Java 17 has no method for. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }

  private double whole(ByteBuffer block, int at) {
    long signed =
        switch (size) {
          case 1 -> block.get(at);
          case 2 -> block.getShort(at);
          case 4 -> block.getInt(at);
          default -> block.getLong(at);
        };
    return (double) signed + (kind == 'u' && signed < 0 ? Math.scalb(1.0, 8 * size) : 0);
  }
}
