package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A first row of numbers is weighed against the rows under it. */
class NumericHeaderTest extends TableFiles {
  private static String body(int rows, int columns, DoubleSupplier cell) {
    return Stream.generate(
            () ->
                DoubleStream.generate(cell)
                    .limit(columns)
                    .mapToObj(value -> String.format(Locale.ROOT, "%.4f", value))
                    .collect(Collectors.joining(",")))
        .limit(rows)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,2,3,4,0,1,2",
        "1,2,3,4,5,6,7,8",
        "1001,1002,1003,1005,2001,2002,2003,2005",
        "17,53,10,49,11,50,12,51",
        "2499.5,2498.1,2496.6,2495.2,2493.7,2492.3,2490.8,2489.4",
        "0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8",
        "1990,1991,1992,1993,1994,1995,1996,1997",
        "850.2,851.7,853.3,854.8,410.5,412.5,414.5,416.5"
      })
  void aHeaderOfNumbersIsNeverASample(String header) throws IOException {
    String text = header + "\n" + body(15, 8, new Random(1)::nextDouble);
    try {
      assertThat(read(csv(text)).values()).hasNumberOfRows(15);
    } catch (InvalidInputException unsure) {
      assertThat(unsure.note().kind()).isEqualTo(ReadError.AMBIGUOUS_HEADER);
      assertDetails(unsure.note(), UserOption.HEADER_ROW.with(1));
    }
    assertThat(read(csv(text).headerRows(List.of(1))).values()).hasDimensions(15, 8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,3,4,5,6,7,8",
        "17,53,10,49,11,50,12,51",
        "2499.5,2498.1,2496.6,2495.2,2493.7,2492.3,2490.8,2489.4"
      })
  void evenStepsAndFarValuesMakeAHeaderThatCanBeOverruled(String header) throws IOException {
    String text = header + "\n" + body(15, 8, new Random(1)::nextDouble);
    Read read = read(csv(text));
    assertThat(read.names()).containsExactly(header.split(",", -1));
    read.assertNote(ReadNote.NUMERIC_HEADER, "line 1", UserOption.HEADER_ROW.with(0));
    assertThat(read(csv(text).headerRows(List.of(0))).values()).hasNumberOfRows(16);
  }

  @Test
  void anInfiniteStepIsNoEvenStep() throws IOException {
    assertRefused(
        csv("0.5,inf,0.2,0.9,0.1,0.7\n" + body(20, 6, new Random(6)::nextDouble)),
        ReadError.INFINITE_VALUE,
        "line 1");
  }

  @Test
  void aRiseAloneIsADoubtAndNoHeader() throws IOException {
    String rows = body(15, 8, new Random(1)::nextDouble);
    assertRefused(
        csv("0.2,0.29,0.4,0.52,0.6,0.71,0.8,0.88\n" + rows),
        ReadError.AMBIGUOUS_HEADER,
        UserOption.HEADER_ROW.with(1),
        UserOption.HEADER_ROW.with(0));
    Read read = read(csv("0.2,0.21,0.24,0.3,0.4,0.55,0.7,0.9\n" + rows));
    assertThat(read.values()).hasNumberOfRows(16);
    read.assertNote(ReadNote.POSSIBLE_HEADER, "line 1", UserOption.HEADER_ROW.with(1));
  }

  @Test
  void aRoundedAxisAboveRisingCurvesIsNeverKeptWithoutAWord() throws IOException {
    String axis = "0.000,0.143,0.286,0.429,0.571,0.714,0.857,1.000\n";
    List<String> curves =
        IntStream.range(0, 12)
            .mapToObj(
                row ->
                    IntStream.range(0, 8)
                        .mapToObj(
                            t -> String.format(Locale.ROOT, "%.4f", 0.03 * row + 0.011 * t * t))
                        .collect(Collectors.joining(",", "", "\n")))
            .toList();
    Read read = read(csv(axis + String.join("", curves)));
    assertThat(read.values()).hasNumberOfRows(13);
    read.assertNote(ReadNote.POSSIBLE_HEADER, UserOption.HEADER_ROW.with(1));
    String withIds =
        IntStream.range(0, 12)
            .mapToObj(row -> "s" + row + "," + curves.get(row))
            .collect(Collectors.joining("", "," + axis, ""));
    assertRefused(
        csv(withIds),
        ReadError.AMBIGUOUS_HEADER,
        UserOption.HEADER_ROW.with(1),
        UserOption.HEADER_ROW.with(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s%d", "id_%d", "image", "a3f9c%x"})
  void aRowWithAnIdLikeTheOthersIsASampleWhateverItsValues(String form) throws IOException {
    List<String> rows =
        ("400,410,420,430,440,450\n" + body(12, 6, new Random(4)::nextDouble)).lines().toList();
    String text =
        IntStream.range(0, 13)
            .mapToObj(row -> String.format(Locale.ROOT, form, row) + "," + rows.get(row))
            .collect(Collectors.joining("\n"));
    assertThat(read(csv(text)).values()).hasNumberOfRows(13);
    assertThat(read(csv("who,a,b,c,d,e,f\n" + text).headerRows(List.of(1))).values())
        .hasNumberOfRows(13);
  }

  @Test
  void theNoteOnSkippedLinesNamesThemAndTheOptionThatKeepsThem() throws IOException {
    String text = "a,b,c,d,e\n400,410,420,430,440\n" + body(12, 5, new Random(5)::nextDouble);
    read(csv(text).headerRows(List.of(1)))
        .assertNote(
            ReadNote.SKIPPED_LINES, "1 line", "(line 2;", UserOption.HEADER_RANGE.with("1-1"));
    assertThat(read(csv(text).headerRanges(List.of("1-1"))).values()).hasNumberOfRows(13);
    TableReader.Builder titled = csv("ann,,\nbo,1.5,2\ncy,2.5,3\n").missing(MissingValues.MEAN);
    read(titled)
        .assertNote(ReadNote.SKIPPED_LINES, "(line 1;", UserOption.HEADER_RANGE.with("0-0"));
    assertThat(read(titled.headerRanges(List.of("0-0"))).ids()).containsExactly("ann", "bo", "cy");
  }

  @Test
  void aNameGivenInAnOptionSettlesTheHeader() throws IOException {
    Read read = read(csv("y,0.37,0.11,0.52\n" + body(6, 4, new Random(2)::nextDouble)).target("y"));
    assertThat(read.names()).containsExactly("0.37", "0.11", "0.52");
  }

  @Test
  void plainTablesWithoutAHeaderKeepEveryRow() throws IOException {
    Random random = new Random(3);
    List<DoubleSupplier> kinds =
        List.of(
            random::nextGaussian,
            random::nextDouble,
            () -> Math.exp(random.nextGaussian()),
            () -> random.nextInt(1000),
            () -> random.nextInt(160) / 10.0);
    for (int table = 0; table < 500; table++) {
      int rows = 10 + random.nextInt(30);
      String text = body(rows, 4 + random.nextInt(20), kinds.get(table % kinds.size()));
      assertThat(read(piped(text.getBytes(UTF_8))).values()).as(text).hasNumberOfRows(rows);
    }
  }
}
