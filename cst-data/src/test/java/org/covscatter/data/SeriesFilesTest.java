package org.covscatter.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.data.internal.notes.ReadError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The .ts format, arrays of samples, channels and time, and their labels. */
class SeriesFilesTest extends TableFiles {
  private static final String CLASSES =
      """
      # A remark: with, marks
      % and another

      @CLASSLABEL True 1 2
      @problemname x
      @Data
      1.234,200:3,4:1

      5,6:7e-1,-8:2.0
      """;

  private static List<String> classes(TableReader.Builder reader) throws IOException {
    try (Table table = reader.build().open()) {
      return table.classes();
    }
  }

  private Path saved(String name) throws IOException {
    try (InputStream in = requireNonNull(getClass().getResourceAsStream("arrays/" + name))) {
      return file(name, in.readAllBytes());
    }
  }

  @Test
  void channelsLieEndToEndAndTheLabelIsTheTarget() throws IOException {
    byte[] windows = ("\ufeff" + CLASSES.replace("\n", "\r\n")).getBytes(UTF_8);
    try (Table table = piped(gzip(windows)).build().open()) {
      assertThat(table.featureNames()).containsExactly("ch0_t0", "ch0_t1", "ch1_t0", "ch1_t1");
      assertThat(table.readAll().features().toArray())
          .isDeepEqualTo(rows(4, 1.234, 200, 3, 4, 5, 6, 0.7, -8));
      assertThat(table.targetName()).contains("target");
      assertThat(table.classes()).containsExactly("1", "2");
    }
  }

  @Test
  void noBreakSpacesSeparateTheWordsOfTags() throws IOException {
    String text = "@classLabel_true_up_down\n@data_\n1,2:up_\n3,4:_down\n".replace('_', '\u00a0');
    assertThat(read(csv(text)).values()).isDeepEqualTo(rows(2, 1, 2, 3, 4));
    assertThat(classes(csv(text))).containsExactlyInAnyOrder("up", "down");
  }

  @Test
  void theLabelIsNeverAFeature() throws IOException {
    assertThat(read(csv(CLASSES).features(List.of("*", "target"))).names()).hasSize(4);
    String numbers = "@targetLabel true\n@data\n1,2:0.5\n3,4:1.5\n";
    assertThat(read(csv(numbers).target("ch0_t0")).names()).containsExactly("ch0_t1");
  }

  @Test
  void theFileSaysWhetherLabelsAreClassesUnlessTheUserDoes() throws IOException {
    assertThat(classes(csv(CLASSES).target("target"))).containsExactly("1", "2");
    assertThat(read(csv(CLASSES).task(Task.REGRESSION)).all().targets()).containsExactly(1, 2);
    String numbers = "@classLabel false\n@targetLabel true\n@data\n1,2:0.5\n3,4:?\n";
    assertThat(read(csv(numbers)).all().targets()).containsExactly(0.5, Double.NaN);
  }

  @Test
  void seriesHaveNoIdAndNeedNoLabel() throws IOException {
    String rising =
        IntStream.range(0, 12).mapToObj(row -> row + ",7\n").collect(Collectors.joining());
    try (Table table = csv("@classLabel false\n@data\n" + rising).build().open()) {
      assertThat(table.featureNames()).containsExactly("ch0_t0", "ch0_t1");
      assertThat(table.idName()).isEmpty();
      assertThat(table.targetName()).isEmpty();
    }
  }

  @Test
  void aQuestionMarkIsMissing() throws IOException {
    String text = "@missing true\n@data\n1,2\n?,4\n3,NaN\n";
    assertRefused(csv(text), ReadError.MISSING_VALUE, "line 4", "'ch0_t0'");
    assertThat(read(csv(text).missing(MissingValues.MEAN)).values())
        .isDeepEqualTo(rows(2, 1, 2, 2, 4, 3, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          @timeStamps true/@data/(0,1),(1,2) | time stamps
          @problemName x/@data/(2031-01-01 00:00:00,1),(2031-01-02 00:00:00,2) | time stamps
          @equalLength false/@data/1,2,3/1,2 | unequal length
          @equalLength true/@data/1,2,3:4/1,2:3,4 | unequal length
          @seriesLength 3/@data/1,2/3,4 | @seriesLength is 3
          @univariate true/@data/1,2:3,4 | 2 channels
          @dimensions 2/@classLabel true a/@data/1,2:3,4:a/1,2:3,4 | line 5
          @classLabel true up/@data/1,2:up/1,2:u | the class 'u'
          @targetLabel true/@data/1,2:3/1,2 | cut off
          @targetLabel true/@data/1,2:3,4 | not in a label
          @classLabel true a/@targetLabel true/@data/1:a | both
          @classLabel maybe/@data/1:a | true or false
          @problemName x/1,2:a | no line @data
          @problemName x/@data | no rows
          @problemName x/@data/1,2/3,x/4,5 | 'x' is not a number
          """)
  void aFaultIsRefusedByName(String lines, String cause) throws IOException {
    assertRefused(csv(lines.replace('/', '\n')), cause);
  }

  @ParameterizedTest
  @CsvSource({"series.npz, X", "series.npz, F", "series.mat, auto", "series-alone.npz, auto"})
  void threeAxesAreSamplesChannelsAndTimeInEitherOrder(String name, String variable)
      throws IOException {
    TableReader.Builder reader = reader(saved(name)).arrays(List.of(variable));
    Read read = read(reader);
    assertThat(read.values())
        .isDeepEqualTo(rows(6, IntStream.range(0, 24).asDoubleStream().toArray()));
    assertThat(read.names())
        .containsExactly("ch0_t0", "ch0_t1", "ch0_t2", "ch1_t0", "ch1_t1", "ch1_t2");
    assertRefused(reader.transpose(true), "3 axes", "transpose()");
  }

  @Test
  void threeAxesAreNoGraph() throws IOException {
    byte[] header = npyHeader("|u1", false, "4, 2, 2");
    Path cube = file("cube.npy", Arrays.copyOf(header, header.length + 16));
    assertThatThrownBy(() -> GraphReader.read(cube)).hasMessageContaining("3 axes");
  }

  @ParameterizedTest
  @CsvSource({"series.npz, y", "series.mat, y", "series.mat, rows", "names.npy, c0"})
  void labelsMayBeStrings(String name, String target) throws IOException {
    assertThat(
            classes(
                reader(saved("series-alone.npz"))
                    .labels(saved(name))
                    .target(target)
                    .task(Task.EITHER)))
        .containsExactly("up", "d\u00f3wn", "NA", "up");
  }

  @Test
  void aVectorAnswersToItsNameAndToItsPosition() throws IOException {
    Path numbers = saved("stored.npz");
    Path bytes = saved("series-alone.npz");
    for (String target : List.of("y", "c0")) {
      assertThat(read(reader(numbers).labels(numbers).target(target)).all().targets())
          .containsExactly(10, 20, 30, 40);
      assertThat(classes(reader(bytes).labels(bytes).target(target).task(Task.EITHER)))
          .containsExactly("1", "2", "2", "1");
    }
  }

  @Test
  void labelsThatAreNoStringsAreRefused() throws IOException {
    TableReader.Builder reader = reader(saved("series-alone.npz")).task(Task.EITHER);
    assertRefused(reader.labels(saved("series.npz")).target("things"), "pickled", "astype(str)");
    assertRefused(reader.labels(saved("series.mat")).target("mixed"), "cell 2", "no string");
  }
}
