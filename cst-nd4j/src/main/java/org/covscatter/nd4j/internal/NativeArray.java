package org.covscatter.nd4j.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.covscatter.Matrix;
import org.covscatter.Precision;

/** Native memory that holds doubles or floats, and is read and written as doubles. */
public final class NativeArray {
  /** A buffer can't pass 2 GiB, so a long array is reached through several. */
  private static final int WINDOW_BITS = 27;

  private static final int WINDOW = 1 << WINDOW_BITS;
  private static final int CONVERSION_CELLS = 1024;

  private final Pointer memory;
  private final long length;
  private final boolean single;
  private final DoubleBuffer[] doubles;
  private final FloatBuffer[] floats;
  private final float[] conversion;

  NativeArray(Pointer memory, long length, Precision precision) {
    this.memory = memory;
    this.length = length;
    single = precision == Precision.FLOAT32;
    int windows = (int) (length >> WINDOW_BITS) + 1;
    int width = width(precision);
    doubles = new DoubleBuffer[single ? 0 : windows];
    floats = new FloatBuffer[single ? windows : 0];
    conversion = new float[single ? CONVERSION_CELLS : 0];
    for (int window = 0; window < windows; window++) {
      long first = (long) window * WINDOW;
      long end = Math.max(first + 1, Math.min(length, first + WINDOW));
      ByteBuffer bytes =
          new BytePointer(memory)
              .position(first * width)
              .capacity(end * width)
              .limit(end * width)
              .asByteBuffer()
              .order(ByteOrder.nativeOrder());
      if (single) {
        floats[window] = bytes.asFloatBuffer();
      } else {
        doubles[window] = bytes.asDoubleBuffer();
      }
    }
  }

  private NativeArray(NativeArray other) {
    memory = other.memory;
    length = other.length;
    single = other.single;
    doubles = other.doubles;
    floats = other.floats;
    conversion = new float[other.conversion.length];
  }

  /** Wraps doubles that somebody else owns. */
  public static NativeArray view(Pointer memory, long length) {
    return new NativeArray(memory, length, Precision.FLOAT64);
  }

  static int width(Precision precision) {
    return precision == Precision.FLOAT32 ? Float.BYTES : Double.BYTES;
  }

  /** Copies {@code count} values in, from cell {@code at} on. */
  public void put(long at, double[] values, int from, int count) {
    for (int done = 0; done < count; ) {
      int window = (int) ((at + done) >> WINDOW_BITS);
      int index = (int) (at + done) & (WINDOW - 1);
      int run = Math.min(count - done, WINDOW - index);
      if (single) {
        run = Math.min(run, CONVERSION_CELLS);
        for (int i = 0; i < run; i++) {
          conversion[i] = (float) values[from + done + i];
        }
        floats[window].put(index, conversion, 0, run);
      } else {
        doubles[window].put(index, values, from + done, run);
      }
      done += run;
    }
  }

  /** Copies {@code count} values out, from cell {@code at} on. */
  public void get(long at, double[] values, int from, int count) {
    for (int done = 0; done < count; ) {
      int window = (int) ((at + done) >> WINDOW_BITS);
      int index = (int) (at + done) & (WINDOW - 1);
      int run = Math.min(count - done, WINDOW - index);
      if (single) {
        run = Math.min(run, CONVERSION_CELLS);
        floats[window].get(index, conversion, 0, run);
        for (int i = 0; i < run; i++) {
          values[from + done + i] = conversion[i];
        }
      } else {
        doubles[window].get(index, values, from + done, run);
      }
      done += run;
    }
  }

  /** Copies out {@code count} values, from cell {@code at} on. */
  public double[] get(long at, int count) {
    double[] values = new double[count];
    get(at, values, 0, count);
    return values;
  }

  /** Copies the matrix's rows {@code from} to {@code to − 1} in, from cell 0 on. */
  public NativeArray putRows(Matrix matrix, int from, int to) {
    double[] values = new double[matrix.columns()];
    for (int row = from; row < to; row++) {
      matrix.copyRow(row, values, 0);
      put((long) (row - from) * values.length, values, 0, values.length);
    }
    return this;
  }

  /** Copies out the first {@code rows × columns} cells. */
  public Matrix toMatrix(int rows, int columns) {
    Matrix.Builder matrix = Matrix.builder(rows, columns);
    double[] values = new double[columns];
    for (int row = 0; row < rows; row++) {
      get((long) row * columns, values, 0, columns);
      matrix.setRow(row, values, 0);
    }
    return matrix.build();
  }

  /** Returns the matrix that starts at a cell, and whose rows start {@code stride} cells apart. */
  public Blas.Operand at(long offset, int stride) {
    return new Blas.Operand(this, offset, stride, false);
  }

  /** Returns the same memory, for another thread to copy to and from. */
  NativeArray shared() {
    return new NativeArray(this);
  }

  /** Copies cells from an array of the same precision. */
  void copyFrom(NativeArray source, long from, long count) {
    Objects.checkFromIndexSize(from, count, source.length);
    Objects.checkFromIndexSize(0, count, length);
    long width = single ? Float.BYTES : Double.BYTES;
    Pointer.memcpy(
        new BytePointer(memory),
        new BytePointer(source.memory).position(from * width),
        count * width);
  }

  boolean isSingle() {
    return single;
  }

  long length() {
    return length;
  }

  DoublePointer doubles(long at) {
    return new DoublePointer(memory).position(at);
  }

  FloatPointer floats(long at) {
    return new FloatPointer(memory).position(at);
  }
}
