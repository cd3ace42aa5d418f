package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Reads the UCR and UEA archives, and compares every cell with a plain split of the lines. */
class PublishedArchivesTest extends TableFiles {
  private static List<Path> files(String archive) throws IOException {
    Path root = Path.of(System.getProperty("cst.test.data", "absent"), archive);
    assumeTrue(Files.isDirectory(root), "the archives are not beside this checkout");
    try (Stream<Path> all = Files.walk(root)) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".gz")).sorted().toList();
      assertThat(files).isNotEmpty();
      return files;
    }
  }

  private static List<String> lines(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  private static double[] numbers(String text, String separator) {
    return Arrays.stream(text.split(separator, -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static void assertCells(TableReader.Builder reader, double[][] expected, Path file)
      throws IOException {
    Read read = read(reader);
    assertThat(Arrays.deepEquals(read.values(), expected))
        .as("%s: %s", file, read.summary())
        .isTrue();
  }

  @Test
  void everyTableIsReadWholeWithOrWithoutAHeaderAndIds() throws IOException {
    for (Path file : files("ucr")) {
      List<String> lines = lines(file);
      double[][] cells = lines.stream().map(line -> numbers(line, "\t")).toArray(double[][]::new);
      assertCells(reader(file), cells, file);
      // The layout is found from the first hundred rows, so more would only take time.
      int kept =
          Boolean.getBoolean("cst.test.thorough") ? cells.length : Math.min(cells.length, 110);
      assertCellsUnderAHeader(lines.subList(0, kept), Arrays.copyOf(cells, kept), file);
    }
  }

  private static void assertCellsUnderAHeader(List<String> lines, double[][] cells, Path file)
      throws IOException {
    String header =
        IntStream.range(0, cells[0].length)
            .mapToObj(column -> "t" + column)
            .collect(Collectors.joining("\t", "", "\n"));
    assertCells(piped((header + String.join("\n", lines)).getBytes(UTF_8)), cells, file);
    byte[] withIds =
        IntStream.range(0, lines.size())
            .mapToObj(row -> "s" + row + "\t" + lines.get(row))
            .collect(Collectors.joining("\n", "id\t" + header, "\n"))
            .getBytes(UTF_8);
    assertCells(piped(withIds), cells, file);
    assertCells(piped(withIds).headerRows(List.of(1)), cells, file);
  }

  @Test
  void everyFileOfSeriesIsReadWholeWithItsClasses() throws IOException {
    for (Path file : files("uea")) {
      List<String> lines =
          lines(file).stream().dropWhile(line -> !line.equals("@data")).skip(1).toList();
      assertCells(
          reader(file),
          lines.stream()
              .map(line -> numbers(line.substring(0, line.lastIndexOf(':')), "[,:]"))
              .toArray(double[][]::new),
          file);
      try (Table table = reader(file).build().open()) {
        assertThat(table.classes())
            .isEqualTo(lines.stream().map(line -> line.replaceAll(".*:", "")).toList());
      }
    }
  }
}
