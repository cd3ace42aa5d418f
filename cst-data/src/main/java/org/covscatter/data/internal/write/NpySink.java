package org.covscatter.data.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.covscatter.Matrix;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.files.NpyHeader;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@code .npy} array of doubles, and beside it text files of its column names and IDs, one
 * a line.
 */
public final class NpySink implements TableSink {
  private final Path path;
  private final List<AtomicFile> files = new ArrayList<>();
  private final AtomicFile array;
  private final @Nullable AtomicFile ids;
  private final ByteBuffer encoded;
  private long rows;

  public NpySink(Path path, boolean hasIds, List<String> names) throws IOException {
    this.path = path;
    encoded = ByteBuffer.allocate(names.size() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try {
      array = start(path);
      array.stream().write(NpyHeader.ofDoubles(0, names.size()));
      ids = hasIds ? start(idsFile(path)) : null;
      AtomicFile columns = start(columnsFile(path));
      for (String name : names) {
        writeLine(columns, name);
      }
    } catch (IOException | RuntimeException e) {
      discard(files);
      throw e;
    }
  }

  public static Path columnsFile(Path array) {
    return beside(array, "columns.txt");
  }

  public static Path idsFile(Path array) {
    return beside(array, "ids.txt");
  }

  private static Path beside(Path array, String ending) {
    String name = String.valueOf(array.getFileName());
    return array.resolveSibling(name.substring(0, name.length() - "npy".length()) + ending);
  }

  private AtomicFile start(Path file) throws IOException {
    AtomicFile started = AtomicFile.create(file);
    files.add(started);
    return started;
  }

  private static void writeLine(AtomicFile file, String text) throws IOException {
    file.stream().write((text.replace('\r', ' ').replace('\n', ' ') + "\n").getBytes(UTF_8));
  }

  @Override
  public void write(IntFunction<List<String>> texts, Matrix values, int threads)
      throws IOException {
    double[] row = new double[values.columns()];
    DoubleBuffer cells = encoded.asDoubleBuffer();
    for (int index = 0; index < values.rows(); index++) {
      values.copyRow(index, row, 0);
      cells.put(0, row);
      array.stream().write(encoded.array());
      if (ids != null) {
        writeLine(ids, texts.apply(index).get(0));
      }
    }
    rows += values.rows();
  }

  @Override
  public void commit() throws IOException {
    ByteBuffer header =
        ByteBuffer.wrap(NpyHeader.ofDoubles(rows, encoded.capacity() / Double.BYTES));
    while (header.hasRemaining()) {
      array.channel().write(header, header.position());
    }
    // A full disk must show before any of the files is replaced.
    for (AtomicFile file : files) {
      file.channel().force(true);
    }
    for (AtomicFile file : files) {
      file.commit();
    }
    if (ids == null) {
      // Delete an earlier output's IDs, which would be mistaken for this one's.
      Files.deleteIfExists(idsFile(path));
    }
  }

  @Override
  public void close() throws IOException {
    discard(files);
  }

  private static void discard(List<AtomicFile> files) throws IOException {
    for (AtomicFile file : files) {
      file.close();
    }
  }
}
