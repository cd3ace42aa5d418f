package org.covscatter.data.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.covscatter.data.internal.io.ByteStore;

/**
 * Adapts a {@link ByteStore} for the zip reader. To bound what that reader loads, it reports the
 * end of the file once a limit of bytes has been read.
 */
final class ByteStoreChannel implements SeekableByteChannel {
  private final ByteStore bytes;
  private long position;
  private long remainingBytes;

  ByteStoreChannel(ByteStore bytes, long remainingBytes) {
    this.bytes = bytes;
    this.remainingBytes = remainingBytes;
  }

  boolean isAtLimit() {
    return remainingBytes <= 0;
  }

  void removeLimit() {
    remainingBytes = Long.MAX_VALUE;
  }

  @Override
  public int read(ByteBuffer destination) throws IOException {
    if (position >= size() || isAtLimit()) {
      return -1;
    }
    byte[] block = new byte[(int) Math.min(destination.remaining(), size() - position)];
    bytes.read(position, block, 0, block.length);
    destination.put(block);
    position += block.length;
    remainingBytes -= block.length;
    return block.length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) throws IOException {
    if (next < 0) {
      throw new IOException("a position before the start");
    }
    position = next;
    return this;
  }

  @Override
  public long size() {
    return bytes.size();
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  /** The store is closed with its input. */
  @Override
  public void close() {}
}
