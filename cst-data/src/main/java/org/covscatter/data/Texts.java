package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A column of text, such as the IDs, kept in a spool. */
final class Texts {
  private final Bytes spool;
  private final byte[] length = new byte[Integer.BYTES];

  Texts(Bytes spool) {
    this.spool = spool;
  }

  void add(String text) throws IOException {
    byte[] encoded = text.getBytes(UTF_8);
    spool.append(ByteBuffer.wrap(length).putInt(encoded.length).array(), Integer.BYTES);
    spool.append(encoded, encoded.length);
  }

  Cursor cursor() {
    return new Cursor(new DataInputStream(new BufferedInputStream(spool.stream(), 1 << 16)));
  }

  /** Reads the texts in order. */
  record Cursor(DataInputStream in) {
    String next() throws IOException {
      return new String(in.readNBytes(in.readInt()), UTF_8);
    }
  }
}
