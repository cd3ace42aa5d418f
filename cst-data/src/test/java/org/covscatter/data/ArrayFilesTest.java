package org.covscatter.data;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that NumPy and SciPy wrote; {@code arrays/generate.py} says what is in them. */
class ArrayFilesTest extends TableFiles {
  private static final double[][] X =
      rows(3, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75);
  private static final double[][] W = rows(3, 0, 2, 0, 2, 0, 5, 0, 5, 0);

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = ArrayFilesTest.class.getResourceAsStream("arrays/" + name)) {
      return in.readAllBytes();
    }
  }

  private Path saved(String name) throws IOException {
    return file(name, bytes(name));
  }

  private static TableReader.Builder variable(String file, String name) throws IOException {
    return piped(bytes(file)).arrays(List.of(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored.npz", "deflated.npz", "v6.mat", "v7.mat"})
  void dataAndLabelsComeFromOneFile(String name) throws IOException {
    Path file = saved(name);
    for (List<String> names : List.of(List.<String>of(), List.of("X"), List.of("X", "y"))) {
      Read read = read(reader(file).labels(file).target("c0").arrays(names));
      assertThat(read.values()).isDeepEqualTo(X);
      assertThat(read.all().targets()).containsExactly(10, 20, 30, 40);
      assertThat(read.summary().contains("read 'X' (4 x 3)")).isEqualTo(names.isEmpty());
    }
    assertThat(read(piped(gzip(bytes(name))).transpose(true)).values()[1])
        .containsExactly(0.25, 1, 1.75, 2.5);
  }

  @Test
  void oneNameGoesToTheLabelsIfOnlyTheyHaveVariables() throws IOException {
    TableReader.Builder reader =
        piped(npy("<f8", false, X)).labels(saved("v7.mat")).target("c1").arrays(List.of("X"));
    assertThat(read(reader).all().targets()).containsExactly(0.25, 1, 1.75, 2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinds.npz", "kinds.mat"})
  void eachRealTypeKeepsItsRange(String file) throws IOException {
    for (int bits = 8; bits <= 64; bits *= 2) {
      double half = Math.pow(2, bits - 1);
      assertThat(read(variable(file, "int" + bits)).values())
          .isDeepEqualTo(rows(2, -half, 1, 2, half - 1));
      assertThat(read(variable(file, "uint" + bits)).values())
          .isDeepEqualTo(rows(2, 0, 1, 2, 2 * half - 1));
    }
    assertThat(read(variable(file, "logical")).values()).isDeepEqualTo(rows(2, 1, 0, 0, 1));
    assertThat(read(variable(file, "single")).values()).isDeepEqualTo(rows(2, 0.1f, 1, 2, 3));
    assertRefused(variable(file, "single").missingCodes(List.of("0.1")), "row 1, column 'c0'");
  }

  @ParameterizedTest
  @CsvSource({"kinds.npz, pickled objects", "kinds.mat, a cell array"})
  void whatIsNoTableIsRefusedByName(String file, String things) throws IOException {
    assertRefused(
        piped(bytes(file)),
        ReadError.AMBIGUOUS_ARRAY,
        "'X' (4 x 3), 'W' (3 x 3)",
        UserOption.ARRAYS);
    assertRefused(variable(file, "z"), "'z' (4 x 3, complex numbers)");

    assertRefused(variable(file, "words"), "'words'", "text");
    assertRefused(variable(file, "things"), "'things'", things);
    assertRefused(variable(file, "x"), ReadError.UNKNOWN_ARRAY, "'x'", "'X' (4 x 3)");
  }

  @Test
  void aNameNeedsAFileOfArrays() throws IOException {
    assertRefused(csv("a,b\n1,2\n3,4\n").arrays(List.of("X")), "arrays() names 'X'");
  }

  @Test
  void sparseMatricesAreFilledWithZeros() throws IOException {
    assertThat(read(variable("sparse.mat", "S")).values())
        .isDeepEqualTo(rows(4, 0, 0, 7, 0, 3, 0, 0, 0));
    assertThat(read(variable("sparse.mat", "zero")).values()).isDeepEqualTo(new double[2][2]);
    assertRefused(variable("sparse.mat", "huge"), "'huge'", "1,024 MiB");
  }

  /** The array has room for 9 entries but holds 5, and its bytes are tagged as doubles. */
  @Test
  void aSparseLogicalArrayReadsAsMatlabWritesIt() throws IOException {
    ByteBuffer mat = ByteBuffer.allocate(248).order(LITTLE_ENDIAN).put(bytes("v6.mat"), 0, 128);
    int[][] elements = {
      {14, 112},
      {6, 8, 0x205, 9},
      {5, 8, 3, 3},
      {0x10001, 'A'},
      {5, 20, 0, 1, 0, 2, 1, 0},
      {5, 16, 0, 2, 4, 5},
      {9, 5, 0x01010101, 1}
    };
    Arrays.stream(elements).flatMapToInt(Arrays::stream).forEach(mat::putInt);
    assertThat(read(piped(mat.array())).values()).isDeepEqualTo(rows(3, 1, 1, 0, 1, 0, 1, 0, 1, 0));
  }

  @Test
  void aGraphIsTheOnlySquareMatrixOrTheNamedOne() throws IOException {
    assertThat(GraphReader.read(saved("struct.mat")).toArray()).isDeepEqualTo(W);
    assertThat(GraphReader.read(saved("struct.mat"), "G.W").toArray()).isDeepEqualTo(W);
    assertThat(GraphReader.read(file("w.npy", npy("<f8", false, W))).toArray()).isDeepEqualTo(W);
    Path kinds = saved("kinds.npz");
    assertThat(GraphReader.read(kinds, "W").toArray()).isDeepEqualTo(W);
    // The command adds its option to these last words.
    assertThatThrownBy(() -> GraphReader.read(kinds))
        .hasMessageEndingWith("name the graph's variable");
    assertThatThrownBy(() -> GraphReader.read(kinds, "X")).hasMessageContaining("not square");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f2", ">f2"})
  void halfFloatsFollowTheStandard(String type) throws IOException {
    byte[] header = npyHeader(type, false, "3, 2");
    ByteBuffer file = ByteBuffer.allocate(header.length + 12).put(header);
    file.order(type.startsWith("<") ? LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (int bits : new int[] {0x3c00, 0xc100, 0x7bff, 0x0001, 0x0400, 0x3555}) {
      file.putShort((short) bits);
    }
    assertThat(read(piped(file.array())).values())
        .isDeepEqualTo(rows(2, 1, -2.5, 65504, 0x1p-24, 0x1p-14, 1365.0 / 4096));
    assertRefused(piped(file.putShort(header.length, (short) 0x7e00).array()), "NaN");
  }

  @Test
  void sizesPastTheLimitsAreRefusedUnread() throws IOException {
    assertRefused(piped(bytes("deep.mat")), "nested too deeply");

    byte[] zip = bytes("deflated.npz");
    int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(zip).order(LITTLE_ENDIAN).putInt(directory + 24, 2_000_000_000);
    assertRefused(piped(zip), "unpacks to more than", "1,024 MiB");

    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putInt(14).putInt(-8).array());
    }
    ByteBuffer mat = ByteBuffer.allocate(136 + packed.size()).order(LITTLE_ENDIAN);
    mat.put(bytes("v7.mat"), 0, 128).putInt(15).putInt(packed.size()).put(packed.toByteArray());
    assertRefused(piped(mat.array()), "unpacks to more than", "1,024 MiB");

    ByteArrayOutputStream many = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(many)) {
      for (int entry = 0; entry < 40_000; entry++) {
        out.putNextEntry(new ZipEntry(entry + ".npy"));
      }
    }
    assertRefused(piped(many.toByteArray()), "more variables than the limit");
  }

  @ParameterizedTest
  @CsvSource({
    "stored.npz, X, true",
    "deflated.npz, X, true",
    "v7.mat, X, true",
    "sparse.mat, S, true",
    "v6.mat, X, false",
    "struct.mat, G.W, false"
  })
  void damageIsRefusedInOneLineAndNeverPassesAChecksum(
      String file, String name, boolean checksummed) throws IOException {
    byte[] whole = bytes(file);
    double[][] sound = read(variable(file, name)).values();
    Random random = new Random(7);
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes = whole.clone();
      int at = random.nextInt(bytes.length - 4);
      switch (trial % 3) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        default ->
            ByteBuffer.wrap(bytes)
                .order(LITTLE_ENDIAN)
                .putInt(at & -4, new int[] {0, -1, -8, Integer.MAX_VALUE}[random.nextInt(4)]);
      }
      try {
        double[][] values = read(piped(bytes).arrays(List.of(name))).values();
        assertThat(!checksummed || Arrays.deepEquals(values, sound)).as("trial " + trial).isTrue();
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageNotContaining("\n");
      }
    }
  }

  @Test
  void otherProgramsFilesAreNamedWithAWayOut() throws IOException {
    assertRefused(
        piped(bytes("v4.mat")), ReadError.UNSUPPORTED_FORMAT, "MATLAB 4", "scipy.io.loadmat");
    assertForeign("MATLAB 7.3 MAT-file, Platform: GLNXA64", "MATLAB 7.3", "'-v7'", "h5py");
    assertForeign("PAR1\u0015\4", "Parquet", "pandas.read_parquet");
    assertForeign("<stata_dta><header>", "Stata", "pandas.read_stata(...).to_csv");
    assertForeign("r\2\1\0\3\0", "Stata");
    assertForeign(
        "\0".repeat(12) + "\u00c2\u00ea\u0081`\u00b3\u0014\u0011\u00cf\u00bd\u0092\b\0", "SAS");
    assertForeign("HEADER RECORD*******LIBRARY HEADER RECORD", "XPORT", "pandas.read_sas");
    assertForeign("$FL2@(#)", "SPSS", "pandas.read_spss");
    assertForeign("$FL3@(#)", "SPSS");
  }

  private static void assertForeign(String start, String... parts) {
    assertRefused(
        piped(start.getBytes(ISO_8859_1)), ReadError.UNSUPPORTED_FORMAT, (Object[]) parts);
  }
}
