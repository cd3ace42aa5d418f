package org.covscatter.data.internal.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts text in an encoding that extends ASCII into blocks of whole lines. */
public final class LineBlocks implements Closeable {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final InputStream in;
  private byte[] unfinishedLine = {};

  public LineBlocks(InputStream content) {
    in = new BufferedInputStream(content);
  }

  /**
   * Passes over a byte-order mark and so many lines. Returns false if a carriage return ends one by
   * itself.
   */
  public boolean skipLines(long lines) throws IOException {
    in.mark(BYTE_ORDER_MARK.length);
    if (!Arrays.equals(in.readNBytes(BYTE_ORDER_MARK.length), BYTE_ORDER_MARK)) {
      in.reset();
    }
    int previous = 0;
    for (long left = lines; left > 0; ) {
      int next = in.read();
      if (next < 0 || (previous == '\r' && next != '\n')) {
        return false;
      }
      left -= next == '\n' ? 1 : 0;
      previous = next;
    }
    return true;
  }

  /**
   * Fills the array with lines that each end in a line feed, and returns their length: 0 at the
   * end, and -1 if a line doesn't fit.
   */
  public int next(byte[] block) throws IOException {
    int filled = unfinishedLine.length;
    System.arraycopy(unfinishedLine, 0, block, 0, filled);
    filled += in.readNBytes(block, filled, block.length - filled);
    if (filled > 0 && filled < block.length) {
      block[filled++] = '\n';
    }
    int end = filled;
    while (end > 0 && block[end - 1] != '\n') {
      end--;
    }
    unfinishedLine = Arrays.copyOfRange(block, end, filled);
    return end == 0 && filled > 0 ? -1 : end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
