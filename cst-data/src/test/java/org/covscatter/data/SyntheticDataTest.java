package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntheticDataTest extends TableFiles {
  /** The traces of the powers of XᵀX are the sums of the powers of the squared singular values. */
  @ParameterizedTest
  @CsvSource({"1000, 20, 0.1", "1000, 20, 0.9", "12, 700, 0.5", "30, 30, 0", "1, 1, 1"})
  void theSingularValuesFollowTheFormula(int rows, int features, double tail) {
    double[][] x = SyntheticData.of(rows, features, tail, 3).readAll().features().toArray();
    double[][] tall = rows < features ? Matrices.transpose(x) : x;
    double[][] gram = Matrices.product(Matrices.transpose(tall), tall);
    double[][] power = gram;
    for (int exponent = 1; exponent <= 6; exponent++) {
      double trace = 0;
      double expected = 0;
      for (int i = 0; i < gram.length; i++) {
        trace += power[i][i];
        expected +=
            Math.pow(
                (1 - tail) * Math.exp(-i * i / 25.0) + tail * Math.exp(-0.02 * i), 2 * exponent);
      }
      assertThat(trace).isCloseTo(expected, within(1e-9));
      power = Matrices.product(power, gram);
    }
  }

  @Test
  void theTargetIsLinearPlusALittleNoise() {
    Chunk data = SyntheticData.of(4000, 1, 0.5, 1).readAll();
    double[] x = data.features().column(0);
    double[] y = data.targets();
    double slope = IntStream.range(0, 4000).mapToDouble(row -> x[row] * y[row]).sum();
    double rest =
        IntStream.range(0, 4000).mapToDouble(row -> Math.pow(y[row] - slope * x[row], 2)).sum();
    assertThat(Math.sqrt(rest / 4000)).isCloseTo(0.1, within(0.005));
    assertThat(Math.abs(slope)).isGreaterThan(1);
  }

  @Test
  void theSeedAloneDecidesTheData() throws IOException {
    SyntheticData data = SyntheticData.of(600, 5, 0.5, 7);
    Path out = folder.resolve("made.csv");
    try (TableWriter writer = TableWriter.toFile(out, "id", data.columnNames())) {
      data.writeTo(writer);
      writer.commit();
    }
    Read read = read(reader(out).target("target"));
    Chunk again = SyntheticData.of(600, 5, 0.5, 7).readAll();
    assertThat(read.values()).isDeepEqualTo(again.features().toArray());
    assertThat(read.all().targets()).isEqualTo(again.targets());
    assertThat(read.ids()).isEqualTo(again.ids());
    assertThat(SyntheticData.of(600, 5, 0.5, 8).readAll().features().row(0))
        .isNotEqualTo(read.values()[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 5, 0.5, rows",
    "5, 0, 0.5, features",
    "5, 5, NaN, tail",
    "99999, 99999, 0, fewer"
  })
  void argumentsOutOfRangeAreRefused(int rows, int features, double tail, String cause) {
    assertThatThrownBy(() -> SyntheticData.of(rows, features, tail, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }
}
