package org.covscatter.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** One input, readable any number of times. It owns the spools made from it. */
final class Input implements Closeable {
  private static final List<Map.Entry<String, String>> FOREIGN_FORMATS =
      List.of(
          Map.entry("\u00d0\u00cf\u0011\u00e0", "an old .xls or a password-protected workbook"),
          Map.entry("PAR1\u0015", "a Parquet file"),
          Map.entry("\u0089HDF", "an HDF5 file"),
          Map.entry("MATLAB 5.0 MAT", "a MATLAB file"),
          Map.entry("$FL2", "an SPSS file"),
          Map.entry("%PDF-", "a PDF"),
          Map.entry("\u00fd7zXZ", "packed with xz"),
          Map.entry("BZh91AY", "packed with bzip2"),
          Map.entry("(\u00b5/\u00fd", "packed with zstd"));

  private final String name;
  private final Bytes raw;
  private final List<Bytes> spools = new ArrayList<>();

  private boolean codePageAssumed;

  private Input(String name, Bytes raw) {
    this.name = name;
    this.raw = raw;
  }

  static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  static Input open(Path path, InputStream standardInput) throws IOException {
    if (isStandardInput(path)) {
      return copy("standard input", standardInput);
    } else if (Files.isDirectory(path)) {
      throw InvalidInputException.of("can't read %s: it is a folder", path);
    }
    try {
      if (Files.isRegularFile(path)) {
        return new Input(path.toString(), Bytes.of(path));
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

  private static Input copy(String name, InputStream in) throws IOException {
    Bytes copy = Bytes.spool();
    try {
      copy.append(in);
    } catch (IOException e) {
      copy.close();
      throw e;
    }
    return new Input(name, copy);
  }

  String name() {
    return name;
  }

  /** Returns the bytes as they are stored. */
  InputStream stored() {
    return raw.stream();
  }

  /** Returns the content, unpacked if it is gzipped. */
  InputStream content() throws IOException {
    return isGzip() ? new Unpacked() : raw.stream();
  }

  /** Returns the content for reading at positions. */
  Bytes seekableContent() throws IOException {
    if (!isGzip()) {
      return raw;
    }
    Bytes unpacked = newSpool();
    try (InputStream in = content()) {
      unpacked.append(in);
    }
    return unpacked;
  }

  byte[] start() throws IOException {
    try (InputStream in = content()) {
      return in.readNBytes(512);
    }
  }

  /** Returns the rows of a workbook or of delimited text. The content decides, not the name. */
  Rows rows() throws IOException {
    String start = new String(start(), ISO_8859_1);
    if (start.startsWith("PK\u0003\u0004")) {
      return WorkbookRows.open(this);
    }
    for (Map.Entry<String, String> format : FOREIGN_FORMATS) {
      if (start.startsWith(format.getKey())) {
        throw InvalidInputException.of(
            "%s is %s; save it as CSV, .xlsx or .npy", name, format.getValue());
      }
    }
    return Separators.detect(this);
  }

  /** Records that some bytes were not UTF-8, so that the user hears of the guess. */
  void assumeCodePage() {
    codePageAssumed = true;
  }

  boolean isCodePageAssumed() {
    return codePageAssumed;
  }

  Bytes newSpool() {
    Bytes spool = Bytes.spool();
    spools.add(spool);
    return spool;
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      for (Bytes spool : spools) {
        spool.close();
      }
    }
  }

  private boolean isGzip() throws IOException {
    return Arrays.equals(raw.stream().readNBytes(2), new byte[] {0x1f, (byte) 0x8b});
  }

  /** Tells damage to the gzip data from a failure of the disk. */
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
