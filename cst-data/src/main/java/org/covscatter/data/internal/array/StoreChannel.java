package org.covscatter.data.internal.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.covscatter.data.internal.io.ByteStore;

/** A store as the channel that a zip reader wants. It seems to end once its allowance is read. */
final class StoreChannel implements SeekableByteChannel {
  private final ByteStore bytes;
  private long position;
  private long allowance;

  StoreChannel(ByteStore bytes, long allowance) {
    this.bytes = bytes;
    this.allowance = allowance;
  }

  boolean isSpent() {
    return allowance <= 0;
  }

  void allowAll() {
    allowance = Long.MAX_VALUE;
  }

  @Override
  public int read(ByteBuffer destination) throws IOException {
    if (position >= size() || isSpent()) {
      return -1;
    }
    byte[] block = new byte[(int) Math.min(destination.remaining(), size() - position)];
    bytes.read(position, block, 0, block.length);
    destination.put(block);
    position += block.length;
    allowance -= block.length;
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
