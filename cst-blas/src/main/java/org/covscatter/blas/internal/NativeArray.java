package org.covscatter.blas.internal;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.blas.internal.openblas.OpenBlas;

/** Native memory that holds doubles or floats, and is read and written as doubles. */
public final class NativeArray {
  /** A buffer can't pass 2 GiB, so a long array is reached through windows of 2²⁷ cells. */
  static final int WINDOW_BITS = 27;

  private static final int CONVERSION_CELLS = 1024;

  private final long address;
  private final long length;
  private final boolean single;
  private final int windowBits;
  private final DoubleBuffer[] doubles;
  private final FloatBuffer[] floats;
  private final float[] conversion;

  NativeArray(long address, long length, Precision precision, int windowBits) {
    this.address = address;
    this.length = length;
    this.windowBits = windowBits;
    single = precision == Precision.FLOAT32;
    int windows = length == 0 ? 0 : (int) ((length - 1) >> windowBits) + 1;
    doubles = new DoubleBuffer[single ? 0 : windows];
    floats = new FloatBuffer[single ? windows : 0];
    conversion = new float[single ? CONVERSION_CELLS : 0];
    for (int window = 0; window < windows; window++) {
      long first = (long) window << windowBits;
      int cells = (int) Math.min(length - first, 1 << windowBits);
      ByteBuffer bytes = OpenBlas.get().buffer(address(first), cells * width(precision));
      if (single) {
        floats[window] = bytes.asFloatBuffer();
      } else {
        doubles[window] = bytes.asDoubleBuffer();
      }
    }
  }

  private NativeArray(NativeArray other) {
    address = other.address;
    length = other.length;
    single = other.single;
    windowBits = other.windowBits;
    doubles = other.doubles;
    floats = other.floats;
    conversion = new float[other.conversion.length];
  }

  /** Wraps doubles that somebody else owns, and must keep alive. */
  public static NativeArray view(long address, long length) {
    return new NativeArray(address, length, Precision.FLOAT64, WINDOW_BITS);
  }

  static int width(Precision precision) {
    return precision == Precision.FLOAT32 ? Float.BYTES : Double.BYTES;
  }

  /** Copies {@code count} values in, from cell {@code at} on. */
  public void put(long at, double[] values, int from, int count) {
    for (int done = 0; done < count; ) {
      int window = window(at + done);
      int index = index(at + done);
      int run = Math.min(count - done, room(index));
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
      int window = window(at + done);
      int index = index(at + done);
      int run = Math.min(count - done, room(index));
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

  /** Copies out {@code rows × columns} cells, from cell {@code at} on. */
  public double[][] toRows(long at, int rows, int columns) {
    double[][] values = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      get(at + (long) row * columns, values[row], 0, columns);
    }
    return values;
  }

  /** Returns the matrix that starts at a cell, and whose rows start {@code stride} cells apart. */
  public Blas.Operand at(long offset, int stride) {
    return new Blas.Operand(this, offset, stride, false);
  }

  /** Returns the same memory, for another thread to copy to and from. */
  public NativeArray shared() {
    return new NativeArray(this);
  }

  /** Copies cells from an array of the same precision. */
  public void copyFrom(NativeArray source, long from, long count) {
    Objects.checkFromIndexSize(from, count, source.length);
    Objects.checkFromIndexSize(0, count, length);
    for (long done = 0; done < count; ) {
      int in = source.index(from + done);
      int out = index(done);
      int run = (int) Math.min(count - done, Math.min(source.room(in), room(out)));
      if (single) {
        floats[window(done)].put(out, source.floats[source.window(from + done)], in, run);
      } else {
        doubles[window(done)].put(out, source.doubles[source.window(from + done)], in, run);
      }
      done += run;
    }
  }

  /** Tells whether the cells are floats. */
  public boolean isSingle() {
    return single;
  }

  public long length() {
    return length;
  }

  long address(long cell) {
    return address + cell * (single ? Float.BYTES : Double.BYTES);
  }

  private int window(long cell) {
    return (int) (cell >> windowBits);
  }

  private int index(long cell) {
    return (int) cell & ((1 << windowBits) - 1);
  }

  /** The cells from this index to the end of a window. */
  private int room(int index) {
    return (1 << windowBits) - index;
  }
}
