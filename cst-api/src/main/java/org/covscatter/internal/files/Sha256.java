package org.covscatter.internal.files;

import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** A SHA-256 checksum of all that is written to it. */
public final class Sha256 extends OutputStream {
  private final MessageDigest digest;

  /** Starts with no bytes. */
  public Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  /** Returns the checksum of the parts, end to end. */
  public static String of(Stream<byte[]> parts) {
    Sha256 sum = new Sha256();
    parts.forEach(sum.digest::update);
    return sum.finish();
  }

  @Override
  public void write(int value) {
    digest.update((byte) value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    digest.update(bytes, offset, length);
  }

  /** Returns the checksum in hexadecimal, and starts afresh. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
