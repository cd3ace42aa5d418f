package org.covscatter.data.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can be read at any position, by any thread: a user's file, or a spool. A spool is
 * temporary storage that is written once and then read. It starts in memory, and goes on in a
 * self-deleting file.
 */
public final class ByteStore implements Closeable {

  /**
   * The most bytes in one read or write of the file. The JDK copies heap buffers through a native
   * one of the same size, which it then keeps.
   */
  private static final int MAX_BYTES_PER_CALL = 1 << 18;

  private final MemoryPages memory = new MemoryPages();

  /** The bytes after the file's, which wait to be written to it in one call. */
  private byte[] pending = new byte[0];

  private int pendingSize;
  private @Nullable FileChannel file;
  private long fileSize;

  private ByteStore() {}

  static ByteStore spool() {
    return new ByteStore();
  }

  static ByteStore of(Path path) throws IOException {
    ByteStore bytes = new ByteStore();
    bytes.file = FileChannel.open(path);
    bytes.fileSize = bytes.file.size();
    return bytes;
  }

  public long size() {
    return memory.size() + fileSize + pendingSize;
  }

  public void append(byte[] source, int length) throws IOException {
    int done = size() == memory.size() ? memory.append(source, length) : 0;
    while (done < length) {
      if (pending.length == 0) {
        pending = new byte[MAX_BYTES_PER_CALL];
      } else if (pendingSize == pending.length) {
        spill();
      }
      int step = Math.min(length - done, pending.length - pendingSize);
      System.arraycopy(source, done, pending, pendingSize, step);
      pendingSize += step;
      done += step;
    }
  }

  public void append(InputStream in) throws IOException {
    byte[] block = new byte[1 << 16];
    for (int length = in.read(block); length >= 0; length = in.read(block)) {
      append(block, length);
    }
  }

  public void read(long position, byte[] destination, int offset, int length) throws IOException {
    int done = memory.read(position, destination, offset, length);
    if (done < length) {
      readPastMemory(position + done - memory.size(), destination, offset + done, length - done);
    }
  }

  private void readPastMemory(long position, byte[] destination, int offset, int length)
      throws IOException {
    int done = 0;
    while (file != null && done < length && position + done < fileSize) {
      int step =
          (int) Math.min(Math.min(length - done, MAX_BYTES_PER_CALL), fileSize - position - done);
      int got = file.read(ByteBuffer.wrap(destination, offset + done, step), position + done);
      if (got < 0) {
        throw new EOFException("an input file shrank while it was being read");
      }
      done += got;
    }
    if (done < length) {
      int from = (int) (position + done - fileSize);
      System.arraycopy(pending, from, destination, offset + done, length - done);
    }
  }

  /** Returns a stream from the first byte. It holds nothing that needs closing. */
  public InputStream stream() {
    return stream(0);
  }

  /** Returns a stream from this position on. */
  public InputStream stream(long start) {
    return new InputStream() {
      private long position = start;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] destination, int offset, int length) throws IOException {
        int step = (int) Math.min(length, size() - position);
        ByteStore.this.read(position, destination, offset, step);
        position += step;
        return step == 0 && length > 0 ? -1 : step;
      }

      /** Returns the bytes left. GZIPInputStream relies on this to find a further gzip member. */
      @Override
      public int available() {
        return (int) Math.min(Integer.MAX_VALUE, size() - position);
      }
    };
  }

  @Override
  public void close() throws IOException {
    memory.release();
    if (file != null) {
      file.close();
    }
  }

  private void spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("cst-", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    try {
      for (int done = 0; done < pendingSize; ) {
        done += file.write(ByteBuffer.wrap(pending, done, pendingSize - done), fileSize + done);
      }
    } catch (IOException e) {
      throw new IOException(
          "can't write a temporary file in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + e.getMessage(),
          e);
    }
    fileSize += pendingSize;
    pendingSize = 0;
  }
}
