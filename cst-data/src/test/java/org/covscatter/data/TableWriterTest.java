package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableWriterTest extends TableFiles {
  private static final List<String> NAMES = List.of("x.a", "@b");
  private static final Matrix ROW = Matrix.of(rows(2, 0.1, -2e-300));

  private Path write(String name, List<String> ids, Matrix values) throws IOException {
    Path out = folder.resolve(name);
    try (TableWriter writer = TableWriter.toFile(out, ids.isEmpty() ? null : "id", NAMES)) {
      writer.write(ids, values);
      writer.commit();
    }
    return out;
  }

  @Test
  void theExtensionChoosesTheFormat() throws IOException {
    assertThat(write("f.csv", List.of("007"), ROW)).hasContent("id,x.a,'@b\n007,0.1,-2.0E-300\n");
    assertThat(write("f.TSV", List.of(), ROW)).hasContent("x.a\t'@b\n0.1\t-2.0E-300\n");
    assertThatThrownBy(() -> write("f.xlsx", List.of(), ROW))
        .hasMessageContaining(".csv, .tsv or .npy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.csv", "f.tsv", "f.npy"})
  void anyDoubleReadsBackTheSame(String name) throws IOException {
    double[][] values =
        rows(
            2,
            new Random(1)
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(4000)
                .toArray());
    assertThat(read(reader(write(name, List.of(), Matrix.of(values)))).values())
        .isDeepEqualTo(values);
  }

  @Test
  void formulasStayTextAndComeBack() throws IOException {
    List<String> ids = List.of("=1+1", "-5", "+x", "'=a", "'b", "a,\"b\"\nc", "# 1", "x;=2");
    Path out = write("f.csv", ids, Matrix.builder(ids.size(), 2).build());
    assertThat(Files.readString(out))
        .contains("\n'=1+1,", "\n-5,", "\n'+x,", "\n''=a,", "\n'b,", "\"x;=2\"");
    Read read = read(reader(out));
    assertThat(read.ids()).isEqualTo(ids);
    assertThat(read.names()).isEqualTo(NAMES);
  }

  @Test
  void namesAndIdsGoBesideAnArray() throws IOException {
    write("f.npy", List.of("007"), ROW);
    assertThat(folder.resolve("f.columns.txt")).hasContent("x.a\n@b\n");
    assertThat(folder.resolve("f.ids.txt")).hasContent("007\n");
    write("f.npy", List.of(), ROW);
    assertThat(folder.resolve("f.ids.txt")).doesNotExist();
  }

  @Test
  void noRowsStillGiveAHeader() throws IOException {
    assertThat(write("f.csv", List.of(), Matrix.builder(0, 2).build())).hasContent("x.a,'@b\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.csv", "f.npy"})
  void withoutACommitTheEarlierFileStaysWhole(String name) throws IOException {
    Path out = file(name, "earlier");
    try (TableWriter writer = TableWriter.toFile(out, null, NAMES)) {
      writer.write(List.of(), Matrix.builder(50_000, 2).build());
    }
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a symbolic link needs a privilege there")
  void anOutputIsNoneOfTheInputs() throws IOException {
    List<Path> inputs = List.of(Path.of("-"), file("in.ids.txt", "data"));
    Path symbolic = Files.createSymbolicLink(folder.resolve("soft.csv"), inputs.get(1));
    Path hard = Files.createLink(folder.resolve("hard.csv"), inputs.get(1));
    for (Path out :
        List.of(folder.resolve("./in.ids.txt"), symbolic, hard, folder.resolve("in.npy"))) {
      assertThatThrownBy(() -> TableWriter.checkNotInput(out, inputs))
          .hasMessageContaining("would overwrite the input");
    }
    TableWriter.checkNotInput(file("other.csv", "data"), inputs);
  }

  @Test
  void aClosedPipeSurfacesEvenThroughAPrintStream() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    try (TableWriter writer =
        TableWriter.toStream(new PrintStream(closed, false, UTF_8), null, NAMES)) {
      assertThatThrownBy(() -> writer.write(List.of(), Matrix.builder(50_000, 2).build()))
          .isInstanceOf(IOException.class);
    }
  }
}
