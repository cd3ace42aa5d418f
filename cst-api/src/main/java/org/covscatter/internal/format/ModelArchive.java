package org.covscatter.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.files.NpyHeader;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a model file, each checked for size before it is read and by its checksum after.
 */
final class ModelArchive {
  static final int LARGEST_MANIFEST = 1 << 27;
  private static final long LARGEST_UNPACKED = 1L << 35;
  private static final int MOST_STREAMED_ENTRIES = 100_000;

  private interface Content {
    InputStream open(ZipEntry entry) throws IOException;
  }

  private final Function<String, @Nullable ZipEntry> entries;
  private final Content content;

  /** The matrices that have been read, so that one which several members share is held once. */
  private final Map<String, Matrix> matrices = new HashMap<>();

  private UnaryOperator<String> storedName = name -> name;

  private ModelArchive(Function<String, @Nullable ZipEntry> entries, Content content) {
    this.entries = entries;
    this.content = content;
  }

  static ModelArchive of(ZipFile zip) {
    requireOpenable("it", zip.stream().mapToDouble(ZipEntry::getSize).sum());
    return new ModelArchive(zip::getEntry, zip::getInputStream);
  }

  /**
   * A stream can be read only in order, so its entries are unpacked first, into at most half of the
   * heap.
   */
  static ModelArchive of(InputStream in) throws IOException {
    Map<String, ZipEntry> entries = new HashMap<>();
    Map<String, byte[]> contents = new HashMap<>();
    long room = Runtime.getRuntime().maxMemory() / 2;
    InputStream keptOpen =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    try (ZipInputStream zip = new ZipInputStream(keptOpen)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes((int) Math.max(0, Math.min(room / 2, Integer.MAX_VALUE - 8)));
        if (zip.read() >= 0 || entries.size() > MOST_STREAMED_ENTRIES) {
          throw new InvalidInputException("it is too large to unpack in memory; open it as a file");
        }
        room -= bytes.length;
        entries.put(entry.getName(), entry);
        contents.put(entry.getName(), bytes);
      }
    }
    return new ModelArchive(
        entries::get,
        entry -> new ByteArrayInputStream(requireNonNull(contents.get(entry.getName()))));
  }

  /**
   * Refuses a model that unpacks to too many bytes. The writer checks this too, so that it never
   * saves a model that can't be opened.
   */
  static void requireOpenable(String subject, double unpacked) {
    if (unpacked > LARGEST_UNPACKED) {
      throw InvalidInputException.of(
          "%s unpacks to %,.0f bytes, past the limit of %,d", subject, unpacked, LARGEST_UNPACKED);
    }
  }

  ManifestNode manifest() throws IOException {
    ZipEntry entry = entry(ModelWriter.MANIFEST);
    if (entry.getSize() < 0 || entry.getSize() > LARGEST_MANIFEST) {
      throw InvalidInputException.of(
          "its manifest has %,d bytes, past the limit of %,d", entry.getSize(), LARGEST_MANIFEST);
    }
    try (CheckedInputStream in = open(entry)) {
      byte[] text = in.readNBytes((int) entry.getSize());
      requireWhole(in, entry);
      return ManifestNode.parse(new String(text, UTF_8));
    }
  }

  boolean has(String array) {
    return entries.apply(array + ".npy") != null;
  }

  double[] vector(String name, int length) throws IOException {
    return read(name, List.of((long) length)).row(0);
  }

  /** Reads a matrix; a length of -1 accepts any above 0. */
  Matrix matrix(String name, int rows, int columns) throws IOException {
    String stored = storedName.apply(name);
    List<Long> expected = List.of((long) rows, (long) columns);
    Matrix matrix = matrices.get(stored);
    if (matrix == null || !fits(List.of((long) matrix.rows(), (long) matrix.columns()), expected)) {
      matrix = read(stored, expected);
      matrices.put(stored, matrix);
    }
    return matrix;
  }

  /**
   * Takes the manifest's object that gives, for some matrices, the name under which they are
   * stored.
   */
  void useAliases(ManifestNode aliases) {
    storedName =
        name -> aliases.isNull() || aliases.get(name).isNull() ? name : aliases.get(name).text();
  }

  private Matrix read(String name, List<Long> expected) throws IOException {
    ZipEntry entry = entry(name + ".npy");
    try (CheckedInputStream in = open(entry)) {
      NpyHeader header = NpyHeader.read(in, entry.getName());
      List<Long> shape = header.shape();
      if (!header.type().equals("<f8") || header.fortranOrder() || !fits(shape, expected)) {
        throw InvalidInputException.of(
            "%s is not an array of doubles, in C order, of the shape that the manifest implies",
            entry.getName());
      }
      int rows = shape.size() == 1 ? 1 : shape.get(0).intValue();
      int columns = shape.get(shape.size() - 1).intValue();
      if (entry.getSize() != header.length() + (long) rows * columns * Double.BYTES) {
        throw damaged(entry);
      }
      Matrix.Builder matrix = Matrix.builder(rows, columns);
      double[] values = new double[columns];
      ByteBuffer bytes = ByteBuffer.allocate(columns * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (int row = 0; row < rows; row++) {
        if (in.readNBytes(bytes.array(), 0, bytes.capacity()) < bytes.capacity()) {
          throw damaged(entry);
        }
        bytes.asDoubleBuffer().get(values);
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
          throw damaged(entry);
        }
        matrix.setRow(row, values, 0);
      }
      requireWhole(in, entry);
      return matrix.build();
    }
  }

  private static boolean fits(List<Long> shape, List<Long> expected) {
    return shape.size() == expected.size()
        && IntStream.range(0, shape.size())
            .allMatch(
                axis ->
                    expected.get(axis) < 0
                        ? shape.get(axis) > 0 && shape.get(axis) <= 1 << 20
                        : shape.get(axis).equals(expected.get(axis)));
  }

  private ZipEntry entry(String name) {
    ZipEntry entry = entries.apply(name);
    if (entry == null) {
      throw InvalidInputException.of("it has no %s, so it is damaged or not a model", name);
    }
    return entry;
  }

  /** Opens an entry and computes its checksum as it is read, since ZipFile does not check it. */
  private CheckedInputStream open(ZipEntry entry) throws IOException {
    return new CheckedInputStream(new BufferedInputStream(content.open(entry)), new CRC32());
  }

  private static void requireWhole(CheckedInputStream in, ZipEntry entry) throws IOException {
    if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
      throw damaged(entry);
    }
  }

  private static InvalidInputException damaged(ZipEntry entry) {
    return InvalidInputException.of("%s is damaged", entry.getName());
  }
}
