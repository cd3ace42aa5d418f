package org.covscatter.nd4j.internal;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.covscatter.Matrix;
import org.covscatter.Precision;

/**
 * Native arrays that are freed together, on {@link #close}. They come straight from malloc:
 * JavaCPP's own allocation waits on the garbage collector, and reads the process's size each time.
 * Belongs to one thread.
 */
public final class Scratch implements AutoCloseable {
  private static final int CACHE_LINE = 64;

  private final Precision precision;
  private final List<Pointer> allocations = new ArrayList<>();

  /** Starts a scope for arrays of doubles. */
  public Scratch() {
    this(Precision.FLOAT64);
  }

  Scratch(Precision precision) {
    this.precision = precision;
  }

  /** Returns {@code rows × columns} cells with arbitrary content. */
  public NativeArray array(long rows, long columns) {
    long bytes = rows * columns * NativeArray.width(precision) + 2 * CACHE_LINE;
    Pointer memory = Pointer.malloc(bytes);
    if (memory == null || memory.isNull()) {
      throw new OutOfMemoryError("can't allocate " + (bytes >> 20) + " MB of native memory");
    }
    allocations.add(memory);
    return new NativeArray(new Aligned(memory), rows * columns, precision);
  }

  /** Returns a copy of a matrix. */
  public NativeArray copyOf(Matrix matrix) {
    return array(matrix.rows(), matrix.columns()).putRows(matrix, 0, matrix.rows());
  }

  @Override
  public void close() {
    allocations.forEach(Pointer::free);
    allocations.clear();
  }

  private static final class Aligned extends BytePointer {
    Aligned(Pointer memory) {
      address = (memory.address() + CACHE_LINE - 1) & -CACHE_LINE;
    }
  }
}
