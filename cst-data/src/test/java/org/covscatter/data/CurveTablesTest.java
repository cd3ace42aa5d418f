package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.internal.messages.UserOption;

/** Rows that are smooth, monotone, periodic or step-like are samples like any other. */
class CurveTablesTest {
  @Property(seed = "20261225", tries = 1200)
  void noTableOfCurvesLosesARow(
      @ForAll long seed, @ForAll boolean header, @ForAll Label label, @ForAll boolean sorted)
      throws IOException {
    Random random = new Random(seed);
    int height = 4 + random.nextInt(40);
    int width = 5 + random.nextInt(60);
    int[] shapes = random.ints(1 + random.nextInt(3), 0, 6).toArray();
    int[] classes = random.ints(height, 0, shapes.length).toArray();
    if (sorted) {
      Arrays.sort(classes);
    }
    double[][] values = new double[height][];
    List<String> lines = new ArrayList<>();
    if (header) {
      lines.add(
          label.name + String.join(",", IntStream.range(0, width).mapToObj(t -> "t" + t).toList()));
    }
    for (int row = 0; row < height; row++) {
      values[row] = curve(shapes[classes[row]], width, random);
      lines.add(
          label.cell(row, classes[row])
              + String.join(",", Arrays.stream(values[row]).mapToObj(Double::toString).toList()));
    }
    String text = String.join("\n", lines);
    TableReader.Builder reader = reader(text, header, label);
    TableFiles.Read read;
    try {
      read = TableFiles.read(reader);
      Statistics.collect("read");
    } catch (InvalidInputException doubt) {
      // With no names and no ID, a lone steady rise looks just like an axis.
      assertThat(!header && label != Label.ID).as("%s\n%s", doubt.getMessage(), text).isTrue();
      assertThat(doubt.note().kind()).isEqualTo(ReadError.AMBIGUOUS_HEADER);
      TableFiles.assertDetails(doubt.note(), UserOption.HEADER_ROW.with(0));
      read = TableFiles.read(reader(text, false, label).headerRows(List.of(0)));
      Statistics.collect("stopped");
    }
    assertThat(read.values()).as("%s\n%s", read.summary(), text).isDeepEqualTo(values);
    if (header) {
      assertThat(TableFiles.read(reader(text, true, label).headerRows(List.of(1))).values())
          .as(text)
          .isDeepEqualTo(values);
    }
    Statistics.coverage(runs -> runs.check("read").percentage(share -> share > 99));
  }

  private static TableReader.Builder reader(String text, boolean header, Label label) {
    TableReader.Builder reader = TableFiles.piped(text.getBytes(UTF_8));
    return label == Label.CLASS_NUMBER ? reader.target(header ? "kind" : "c0") : reader;
  }

  private static double[] curve(int shape, int width, Random random) {
    double level = random.nextGaussian();
    double size = 0.5 + random.nextDouble();
    double centre = random.nextDouble();
    DoubleUnaryOperator curve =
        switch (shape) {
          case 0 -> t -> level + size * Math.exp(-20 * (t - centre) * (t - centre));
          case 1 -> t -> level + size * Math.tanh(3 * (t - centre));
          case 2 -> t -> level - Math.exp(size * t);
          case 3 -> t -> size * Math.sin(4 * t + 6 * centre);
          case 4 -> t -> size * Math.sin(25 * t + 6 * centre);
          // Some step is flat, since a row that counts 0, 1, 2 is rightly a header.
          default -> t -> Math.floor(2 * size * t + centre);
        };
    return IntStream.range(0, width)
        .mapToDouble(t -> Math.round(1e4 * curve.applyAsDouble((double) t / width)) / 1e4)
        .toArray();
  }

  /** What stands in the first column. */
  enum Label {
    NONE(""),
    ID("id,"),
    CLASS_WORD("kind,"),
    CLASS_NUMBER("kind,");

    final String name;

    Label(String name) {
      this.name = name;
    }

    String cell(int row, int kind) {
      return switch (this) {
        case NONE -> "";
        case ID -> "id_" + row + ",";
        case CLASS_WORD -> List.of("patient,", "control,", "case,").get(kind);
        case CLASS_NUMBER -> (kind + 1) + ",";
      };
    }
  }
}
