package org.covscatter.data.internal.array;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.covscatter.data.internal.io.ByteStore;

/** The tagged elements within one top-level element of a MAT-file, unpacked if it is compressed. */
final class MatStream implements Closeable {
  static final int TAG_BYTES = 8;

  private final Inflater inflater = new Inflater();
  private final InputStream in;
  private final ByteOrder order;
  private long position;

  MatStream(Origin origin) {
    InputStream stored = origin.bytes().stream(origin.start());
    in =
        new BufferedInputStream(
            origin.compressed() ? new InflaterInputStream(stored, inflater, 1 << 13) : stored);
    order = origin.order();
  }

  long position() {
    return position;
  }

  /** Reads the tag of an element that must lie before {@code end}. */
  Tag tag(long end) throws IOException {
    int first = bytes(Integer.BYTES).getInt();
    // An element of up to four bytes shares one word between its type and its length.
    boolean small = first >>> 16 != 0;
    long length = small ? first >>> 16 : Integer.toUnsignedLong(bytes(Integer.BYTES).getInt());
    if ((small && length > Integer.BYTES) || position + length > end) {
      throw new FormatException("a part is longer than what holds it");
    }
    long next = position + (small ? Integer.BYTES : (length + 7) & -8L);
    return new Tag(first & 0xffff, length, Math.min(next, end));
  }

  /** Reads an element that describes an array, and so is short. */
  ByteBuffer element(long end, int maxBytes) throws IOException {
    Tag tag = tag(end);
    if (tag.length() > maxBytes) {
      throw new FormatException("an array's description is too long");
    }
    ByteBuffer content = bytes((int) tag.length());
    skipTo(tag.next());
    return content;
  }

  ByteBuffer bytes(int count) throws IOException {
    byte[] content = new byte[count];
    fill(content, 0);
    return ByteBuffer.wrap(content).order(order);
  }

  void fill(byte[] destination, int from) throws IOException {
    int count = destination.length - from;
    if (in.readNBytes(destination, from, count) < count) {
      throw new EOFException();
    }
    position += count;
  }

  void skipTo(long next) throws IOException {
    byte[] block = new byte[(int) Math.min(next - position, 1 << 16)];
    while (position < next) {
      fill(block, (int) Math.max(0, block.length - (next - position)));
    }
  }

  /** Reads past any padding to the end of compressed data, where zlib tests its checksum. */
  void verify(long packedLength) throws IOException {
    if (in.readNBytes(TAG_BYTES).length == TAG_BYTES
        || !inflater.finished()
        || inflater.getBytesRead() > packedLength) {
      throw new ZipException("wrong size");
    }
  }

  @Override
  public void close() {
    inflater.end();
  }

  /** Where in the file a stream starts. */
  record Origin(ByteStore bytes, ByteOrder order, long start, boolean compressed) {}

  /** An element's type and length, and the position of the element after it. */
  record Tag(int type, long length, long next) {}

  /** A breach of the format, with a message that is fit for the user. */
  static final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    FormatException(String message) {
      super(message);
    }
  }
}
