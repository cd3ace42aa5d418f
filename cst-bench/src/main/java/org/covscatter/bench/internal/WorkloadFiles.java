package org.covscatter.bench.internal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.internal.support.NpyHeader;

/**
 * A temporary folder with what other processes need of a workload. Each file is written when first
 * asked for.
 */
final class WorkloadFiles implements Closeable {
  private final Workload workload;
  private final Path folder = Files.createTempDirectory("cst-bench-");
  private final Thread cleanUp = new Thread(this::delete);

  WorkloadFiles(Workload workload) throws IOException {
    this.workload = workload;
    // A long benchmark is often interrupted, and its table is hundreds of megabytes.
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Returns the rows as CSV with a header and six decimals, as instruments write them. */
  Path table() throws IOException {
    Path file = folder.resolve("rows.csv");
    if (Files.notExists(file)) {
      Matrix rows = Workload.sample(workload.fitRows(), workload.features());
      try (Writer out = Files.newBufferedWriter(file)) {
        out.write(String.join(",", rows.columnNames()) + "\n");
        for (int row = 0; row < rows.rows(); row++) {
          for (int column = 0; column < rows.columns(); column++) {
            out.write(
                BigDecimal.valueOf(Math.round(1e6 * rows.get(row, column)), 6).toPlainString());
            out.write(column + 1 < rows.columns() ? ',' : '\n');
          }
        }
      }
    }
    return file;
  }

  /** Returns where a command writes its features. */
  Path output() {
    return folder.resolve("features.npy");
  }

  /** Returns the first row of the features that a command wrote. */
  double[] firstOutputRow() throws IOException {
    try (InputStream in = Files.newInputStream(output())) {
      double[] row =
          new double[Math.toIntExact(NpyHeader.read(in, output().toString()).shape().get(1))];
      ByteBuffer.wrap(in.readNBytes(row.length * Double.BYTES))
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(row);
      return row;
    }
  }

  Path array(String name, Matrix values) throws IOException {
    Path file = folder.resolve(name + ".npy");
    ByteBuffer encoded =
        ByteBuffer.allocate(values.columns() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(NpyHeader.ofDoubles(values.rows(), values.columns()));
      for (int row = 0; row < values.rows(); row++) {
        encoded.asDoubleBuffer().put(values.row(row));
        out.write(encoded.array());
      }
    }
    return file;
  }

  Path peerScript() throws IOException {
    Path file = folder.resolve("numpy_peer.py");
    try (InputStream script = requireNonNull(getClass().getResourceAsStream("numpy_peer.py"))) {
      Files.copy(script, file);
    }
    return file;
  }

  @Override
  public void close() {
    delete();
    Runtime.getRuntime().removeShutdownHook(cleanUp);
  }

  private void delete() {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
