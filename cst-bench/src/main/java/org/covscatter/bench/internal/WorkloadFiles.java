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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;

/**
 * A temporary folder with what other processes need of a workload. Each file is written when first
 * asked for.
 */
final class WorkloadFiles implements Closeable {
  private static final List<String> ROLES =
      List.of(
          "train",
          "validation",
          "test",
          "validation",
          "test",
          "unlabeled",
          "unlabeled",
          "unlabeled",
          "unlabeled",
          "unlabeled");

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
      write(file, String.join(",", rows.columnNames()), row -> cells(rows.row(row)));
    }
    return file;
  }

  /**
   * Returns rows like a cohort's, after an ID, one of three sites, and a target {@code y} that is a
   * nonlinear function of the row.
   */
  Path cohort() throws IOException {
    Path file = folder.resolve("cohort.csv");
    if (Files.notExists(file)) {
      Random random = new Random(0);
      Matrix rows = cohortRows(random);
      double[] weights = Vectors.unit(Vectors.normal(rows.columns(), random));
      write(
          file,
          "id,site,y," + String.join(",", rows.columnNames()),
          row -> {
            double[] values = rows.row(row);
            double y =
                Vectors.dot(weights, values)
                    + Math.abs(Vectors.mean(values))
                    + random.nextGaussian() / 2;
            return "s" + row + ",site" + row % 3 + "," + cells(y) + "," + cells(values);
          });
    }
    return file;
  }

  /**
   * Mixes factors whose variances fall as a power of their rank. That is about the spectrum of
   * cortical thickness, and the spectrum decides how many of a bank's filters are not 0 on it.
   */
  private Matrix cohortRows(Random random) {
    int size = workload.features();
    double[][] loadings =
        Matrices.of(
            size,
            column ->
                Vectors.of(
                    size,
                    factor ->
                        (factor == 0 ? 1 : random.nextGaussian() * Math.pow(factor + 1, -0.72))));
    return Matrices.of(
        workload.fitRows(), size, row -> Matrices.apply(loadings, Vectors.normal(size, random)));
  }

  /**
   * Returns curves after their class, a number from 0 to 3. Each is smooth noise with a burst at a
   * random place, and the class sets the burst's period and its sign. The same name gives the same
   * rows.
   */
  Path curves(String name) throws IOException {
    Path file = folder.resolve(name + ".csv");
    Random random = new Random(name.hashCode());
    write(
        file,
        IntStream.range(0, workload.features())
            .mapToObj(column -> ",c" + column)
            .collect(Collectors.joining("", "class", "")),
        row -> row % 4 + "," + cells(curve(row % 4, random)));
    return file;
  }

  private double[] curve(int label, Random random) {
    double[] values = new double[workload.features()];
    double centre = values.length * random.nextDouble(0.2, 0.8);
    double period = label < 2 ? 16 : 26;
    double height = label % 2 == 0 ? 1.5 : -1.5;
    double noise = random.nextGaussian();
    for (int column = 0; column < values.length; column++) {
      noise = 0.96 * noise + 0.28 * random.nextGaussian();
      double offset = column - centre;
      values[column] =
          noise
              + height * Math.exp(-offset * offset / 100) * Math.cos(2 * Math.PI * offset / period);
    }
    return values;
  }

  /** Returns ten splits of the cohort, in the paper's shares. */
  Path splits() throws IOException {
    Path file = folder.resolve("splits.csv");
    List<List<String>> splits = new ArrayList<>();
    for (int split = 0; split < 10; split++) {
      List<String> roles =
          new ArrayList<>(
              IntStream.range(0, workload.fitRows())
                  .mapToObj(row -> ROLES.get(row % ROLES.size()))
                  .toList());
      Collections.shuffle(roles, new Random(split));
      splits.add(roles);
    }
    write(
        file,
        IntStream.range(0, splits.size())
            .mapToObj(split -> ",split" + split)
            .collect(Collectors.joining("", "id", "")),
        row ->
            splits.stream()
                .map(roles -> "," + roles.get(row))
                .collect(Collectors.joining("", "s" + row, "")));
    return file;
  }

  private void write(Path file, String header, IntFunction<String> line) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (int row = 0; row < workload.fitRows(); row++) {
        out.write(line.apply(row) + "\n");
      }
    }
  }

  private static String cells(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> BigDecimal.valueOf(Math.round(1e6 * value), 6).toPlainString())
        .collect(Collectors.joining(","));
  }

  Path model() {
    return folder.resolve("model.cst");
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

  Path script(String name) throws IOException {
    Path file = folder.resolve(name);
    try (InputStream script = requireNonNull(getClass().getResourceAsStream(name))) {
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
