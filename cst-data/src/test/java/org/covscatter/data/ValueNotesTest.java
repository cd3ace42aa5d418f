package org.covscatter.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueNotesTest extends TableFiles {
  private final Random random = new Random(5);

  private double[][] table(int rows, int columns, DoubleSupplier cell) {
    return Stream.generate(() -> DoubleStream.generate(cell).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private double[][] thickness(int rows, int columns) {
    return table(rows, columns, () -> 2.5 + 0.15 * random.nextGaussian());
  }

  /** Reads the values, and checks that the values came through unchanged. */
  private static Read readUnchanged(double[][] values) throws IOException {
    Read read = read(piped(npy("<f8", false, values)));
    assertThat(Arrays.deepEquals(read.values(), values)).isTrue();
    return read;
  }

  private static void assertOnlyNote(double[][] values, ReadNote kind, Object... details)
      throws IOException {
    Read read = readUnchanged(values);
    assertThat(read.kinds()).containsExactly(kind);
    read.assertNote(kind, details);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-9999", "-999", "-99", "-9", "-1", "99", "999", "999.9", "7777", "-32768"})
  void aCodeIsNamedWithItsColumnAndTheOption(String code) throws IOException {
    double[][] values = thickness(1000, 4);
    values[501][2] = Double.parseDouble(code);
    values[777][2] = Double.parseDouble(code);
    assertOnlyNote(
        values, ReadNote.MISSING_CODE, "2 cells of 'c2'", UserOption.MISSING_CODES, ") " + code);
  }

  @Test
  void aCodeIsFoundWhereMostOfAColumnHoldsIt() throws IOException {
    double[][] values = thickness(50, 3);
    IntStream.range(0, 45).forEach(row -> values[row][0] = -999);
    assertOnlyNote(values, ReadNote.MISSING_CODE, "45 cells of 'c0'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, 100, 0.001, -100, 1e300})
  void farCellsMakeOneLineThatNamesTheFirst(double factor) throws IOException {
    double[][] values = thickness(3000, 40);
    for (int column = 0; column < 40; column++) {
      values[2000 - column][column] *= factor;
    }
    assertOnlyNote(
        values,
        ReadNote.OUTLIERS,
        "40 cells",
        "starting at standard input, row 1962, column 'c39'");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 60, 400, 20_000})
  void skewedSparseAndBoundedColumnsGetNoNote(int rows) throws IOException {
    List<DoubleSupplier> kinds =
        List.of(
            () -> Math.exp(random.nextGaussian()),
            () -> Math.exp(2 * random.nextGaussian()),
            () -> -Math.log(random.nextDouble()),
            () -> Math.floor(Math.exp(3 + 1.5 * random.nextGaussian())),
            () -> random.nextInt(10) == 0 ? 1000 * random.nextDouble() : 0,
            () -> random.nextInt(1000),
            () -> random.nextInt(3) - 1,
            () -> Math.pow(random.nextDouble(), 6));
    for (DoubleSupplier kind : kinds) {
      assertThat(readUnchanged(table(rows, 30, kind)).kinds())
          .as("kind %d", kinds.indexOf(kind))
          .isEmpty();
    }
  }

  @Test
  void levelsAndCountersAmongMeasurementsAreNamedWhateverTheyAreCalled() throws IOException {
    double[][] values = thickness(60, 7);
    for (int row = 0; row < 60; row++) {
      values[row][3] = random.nextInt(3);
      values[row][5] = 5000 + 3 * row;
    }
    assertOnlyNote(values, ReadNote.COVARIATES, "'c3', 'c5' are");
  }

  @Test
  void aCovariateThatTheUserAskedForIsNotNamed() throws IOException {
    String text = "id,Age,a\nann,31.5,1.5\nbo,40.5,2.5\n";
    read(csv(text)).assertNote(ReadNote.COVARIATES, "'Age'", UserOption.EXCLUDE);
    assertThat(read(csv(text).features(List.of("age", "a"))).kinds()).isEmpty();
  }
}
