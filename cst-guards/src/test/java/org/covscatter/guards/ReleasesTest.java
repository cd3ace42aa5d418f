package org.covscatter.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each folder {@code release-VERSION} has a {@code program.jar} that was compiled against that
 * release, the {@code output.txt} that it printed there, and any models that it saved. Never
 * regenerate them. The build also compiles the programs' sources, under {@code org.example},
 * against today's API.
 */
class ReleasesTest {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  /**
   * The errors of two plugins over five inner folds. Since 0.4.0 those folds are dealt at random,
   * as docs/upgrading.md says.
   */
  private static final Pattern INNER_FOLDS =
      Pattern.compile("(shallow|hann:readout=one-kernel\\S*) error:");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0.1.0, org.example.released.OldProgram",
    "0.2.0, org.example.second.SecondProgram",
    "0.3.0, org.example.third.ThirdProgram"
  })
  void aProgramItsPluginsAndItsModelsGiveTheSameResults(String version, String program)
      throws Exception {
    String expected = Files.readString(release(version).resolve("output.txt"));
    String actual =
        Programs.runJava(
            folder,
            jar(version) + File.pathSeparator + libraries(),
            program,
            List.of(release(version).toString()));
    assertThat(DECIMAL.matcher(actual).replaceAll("#"))
        .isEqualToNormalizingNewlines(DECIMAL.matcher(expected).replaceAll("#"));
    assertThat(decimals(actual, false)).containsExactly(decimals(expected, false), within(1e-9));
    double[] dealt = decimals(expected, true);
    IntStream.range(0, dealt.length)
        .forEach(
            index ->
                assertThat(decimals(actual, true)[index])
                    .isCloseTo(dealt[index], withinPercentage(10)));
  }

  private static Path release(String version) {
    return Path.of("src/test/resources/release-" + version).toAbsolutePath();
  }

  private static String jar(String version) {
    return release(version).resolve("program.jar").toString();
  }

  @Test
  void theCommandLoadsAndVerifiesThosePlugins() throws Exception {
    String options =
        "verify --wavelets meyer:sharpness=3 --operator log --nonlinearity leaky"
            + " --aggregation groups --estimator threshold --pruning strong --backend indarray"
            + " --claims frame,lipschitz,signal-stability,fast-paths,repeatable --tries 30 --plugins";
    List<String> arguments =
        Stream.concat(Stream.of(options.split(" ")), Stream.of(jar("0.1.0"))).toList();
    assertThat(Programs.runJava(folder, libraries(), Main.class.getName(), arguments))
        .contains("Holds: 5. Fails: 0.");
  }

  /** Without the tests' classes, so that the old ones can come only from their jar. */
  private static String libraries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.endsWith("test-classes"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static double[] decimals(String text, boolean ofInnerFolds) {
    return DECIMAL
        .matcher(
            text.lines()
                .filter(line -> ofInnerFolds == INNER_FOLDS.matcher(line).lookingAt())
                .collect(Collectors.joining("\n")))
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }
}
