package org.covscatter.data.internal.array;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.covscatter.data.internal.io.ByteStore;

/**
 * Appends numbers to a temporary store. Its failures are unchecked, since it is called from the MAT
 * library's callback.
 */
final class CellWriter {
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16);
  private final ByteStore spool;
  private final boolean single;
  private long count;

  CellWriter(ByteStore spool, boolean single) {
    this.spool = spool;
    this.single = single;
  }

  /** Returns NumPy's code for what is written. */
  String type() {
    return single ? ">f4" : ">f8";
  }

  long count() {
    return count;
  }

  void add(double value) {
    if (!block.hasRemaining()) {
      flush();
    }
    if (single) {
      block.putFloat((float) value);
    } else {
      block.putDouble(value);
    }
    count++;
  }

  /** Adds zeros until there are this many numbers. */
  void padTo(long cells) {
    while (count < cells) {
      add(0);
    }
  }

  void flush() {
    try {
      spool.append(block.array(), block.position());
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    block.clear();
  }
}
