package org.covscatter.data.internal.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * One input, readable any number of times. Closing it also deletes the spools (temporary stores)
 * made for it.
 */
public final class InputFile implements Closeable {
  private final String name;
  private final ByteStore raw;
  private final List<ByteStore> spools = new ArrayList<>();

  private @Nullable Charset encoding;
  private boolean codePageAssumed;

  private InputFile(String name, ByteStore raw) {
    this.name = name;
    this.raw = raw;
  }

  public static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  public static InputFile open(Path path, InputStream standardInput) throws IOException {
    if (isStandardInput(path)) {
      return copy("standard input", standardInput);
    } else if (Files.isDirectory(path)) {
      throw InvalidInputException.of("can't read %s: it is a folder", path);
    }
    try {
      if (Files.isRegularFile(path)) {
        return new InputFile(path.toString(), ByteStore.of(path));
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return copy(path.toString(), pipe);
      }
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("can't read " + path + ": there is no such file", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException("can't read " + path + ": permission denied", e);
    }
  }

  private static InputFile copy(String name, InputStream in) throws IOException {
    ByteStore copy = ByteStore.spool();
    try {
      copy.append(in);
    } catch (IOException e) {
      copy.close();
      throw e;
    }
    return new InputFile(name, copy);
  }

  public String name() {
    return name;
  }

  /** Returns the bytes as they are stored. */
  public InputStream stored() {
    return raw.stream();
  }

  /** Returns the content, unpacked if it is gzipped. */
  public InputStream content() throws IOException {
    return isGzip() ? new Unpacked() : raw.stream();
  }

  /** Returns the content for reading at positions. */
  public ByteStore seekableContent() throws IOException {
    return seekableContent(Long.MAX_VALUE);
  }

  /** As {@link #seekableContent()}, but stops unpacking once it has more than this many bytes. */
  public ByteStore seekableContent(long maxBytes) throws IOException {
    if (!isGzip()) {
      return raw;
    }
    ByteStore unpacked = newSpool();
    try (InputStream in = content()) {
      byte[] block = new byte[1 << 16];
      for (int n = in.read(block); n >= 0 && unpacked.size() <= maxBytes; n = in.read(block)) {
        unpacked.append(block, n);
      }
    }
    return unpacked;
  }

  /** Returns the first bytes of the content, from which its format is told. */
  public byte[] start() throws IOException {
    try (InputStream in = content()) {
      return in.readNBytes(512);
    }
  }

  /** Sets the encoding of text that has no byte-order mark. */
  public void decodeAs(Charset charset) {
    encoding = charset;
  }

  /** Returns the encoding that the user named. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Records that some bytes were not UTF-8, so that the user hears of the guess. */
  void assumeCodePage() {
    codePageAssumed = true;
  }

  /** Tells whether some bytes were not UTF-8, and were read as Windows-1252. */
  public boolean isCodePageAssumed() {
    return codePageAssumed;
  }

  /** Returns an empty temporary store, which is closed with this input. */
  public ByteStore newSpool() {
    ByteStore spool = ByteStore.spool();
    spools.add(spool);
    return spool;
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      for (ByteStore spool : spools) {
        spool.close();
      }
    }
  }

  private boolean isGzip() throws IOException {
    return Arrays.equals(raw.stream().readNBytes(2), new byte[] {0x1f, (byte) 0x8b});
  }

  /**
   * The unpacked content of a gzipped input. It reports damaged data as bad input, not as a failure
   * of the disk.
   */
  private final class Unpacked extends InputStream {
    private @Nullable InputStream gzip;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] destination, int offset, int length) throws IOException {
      try {
        if (gzip == null) {
          gzip = new GZIPInputStream(raw.stream(), 1 << 16);
        }
        return gzip.read(destination, offset, length);
      } catch (ZipException | EOFException e) {
        throw new InvalidInputException(name + " is a damaged or cut-off gzip file", e);
      }
    }

    @Override
    public void close() throws IOException {
      if (gzip != null) {
        gzip.close();
      }
    }
  }
}
