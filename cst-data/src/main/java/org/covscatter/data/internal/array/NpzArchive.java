package org.covscatter.data.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** A NumPy {@code .npz} file: a zip archive of {@code .npy} files. */
final class NpzArchive {
  private static final String SUFFIX = ".npy";
  private static final int FIRST_NAME_OFFSET = 30;
  private static final int MAX_AXES = 64;

  /** The zip reader keeps its whole directory on the heap, so it may read only this much of one. */
  private static final int DIRECTORY_BYTES = 2 << 20;

  private final String file;
  private final ZipFile zip;

  NpzArchive(String file, ByteStore bytes) {
    this.file = file;
    ByteStoreChannel channel = new ByteStoreChannel(bytes, DIRECTORY_BYTES);
    try {
      zip = ZipFile.builder().setSeekableByteChannel(channel).get();
    } catch (IOException | RuntimeException e) {
      throw channel.isAtLimit()
          ? ArrayLimits.tooMany(file)
          : damaged("it has no sound directory", e);
    }
    channel.removeLimit();
  }

  /** A workbook is a zip archive too, so the name of the first entry decides. */
  static boolean matches(byte[] start) {
    String text = new String(start, ISO_8859_1);
    return text.startsWith("PK\u0003\u0004")
        && text.length() > FIRST_NAME_OFFSET
        && text.startsWith(
            SUFFIX, FIRST_NAME_OFFSET + text.charAt(26) + 256 * text.charAt(27) - SUFFIX.length());
  }

  /** Checks every entry, since damage to one could change which of the others is picked. */
  List<Variable> variables() throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    ArrayLimits.requireCount(file, entries.size());
    ArrayLimits.requireSize(
        file + " unpacks to",
        entries.stream()
            .mapToDouble(entry -> (double) Math.max(entry.getSize(), entry.getCompressedSize()))
            .sum());
    if (zip.getEntry("format.npy") != null
        && zip.getEntry("shape.npy") != null
        && zip.getEntry("data.npy") != null) {
      throw InvalidInputException.of(
          "%s is a SciPy sparse matrix; save it with scipy.io.savemat, or as numpy.save(..., matrix.toarray())",
          file);
    }
    List<Variable> variables = new ArrayList<>();
    for (ZipArchiveEntry entry : entries) {
      verify(entry);
      if (entry.getName().endsWith(SUFFIX)) {
        variables.add(variable(entry));
      }
    }
    return variables;
  }

  private void verify(ZipArchiveEntry entry) {
    String name = Text.quote(entry.getName());
    if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
      throw damaged(name + " is neither stored nor deflated", null);
    }
    CRC32 checksum = new CRC32();
    long size = 0;
    byte[] block = new byte[1 << 14];
    try (InputStream in = zip.getInputStream(entry)) {
      for (int n = in.read(block); n >= 0 && size <= entry.getSize(); n = in.read(block)) {
        checksum.update(block, 0, n);
        size += n;
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(name + " can't be unpacked", e);
    }
    if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
      throw damaged(name + " has the wrong size or checksum", null);
    }
  }

  private Variable variable(ZipArchiveEntry entry) throws IOException {
    String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
    String source = Text.quote(name) + " in " + file;
    NpyHeader header;
    try (InputStream in = zip.getInputStream(entry)) {
      header = NpyHeader.read(in, source);
    }
    if (header.shape().size() > MAX_AXES) {
      throw damaged(Text.quote(name) + " has more axes than NumPy allows", null);
    }
    String unsupportedType = unsupportedType(header.type());
    // Only a header that can be used is kept: another type's description may be long.
    boolean strings = TextVector.matches(header);
    NpyHeader kept =
        unsupportedType == null || strings ? header : new NpyHeader("|O", false, List.of(), 0);
    return new Variable(
        name,
        header.shape(),
        unsupportedType,
        strings,
        spool -> {
          try (InputStream in = zip.getInputStream(entry)) {
            spool.append(in);
          }
          return kept;
        });
  }

  private static @Nullable String unsupportedType(String type) {
    if (type.matches("[<>|=][fiub]\\d{1,2}")) {
      return null;
    }
    return switch (type.length() < 2 ? ' ' : type.charAt(1)) {
      case 'c' -> "complex numbers";
      case 'O' -> "pickled objects";
      case 'U', 'S' -> "text";
      case 'M', 'm' -> "dates or durations";
      default -> "records";
    };
  }

  private InvalidInputException damaged(String fault, @Nullable Exception cause) {
    return new InvalidInputException(file + " is a damaged or cut-off .npz file: " + fault, cause);
  }
}
