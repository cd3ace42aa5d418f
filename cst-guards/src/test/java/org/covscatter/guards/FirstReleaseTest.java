package org.covscatter.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code program.jar} is the package {@code org.example.released}, compiled against release 0.1.0,
 * and {@code output.txt} is what it printed there. Never regenerate either. The build also compiles
 * that package against today's API.
 */
class FirstReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0").toAbsolutePath();
  private static final String JAR = RELEASE.resolve("program.jar").toString();
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  @TempDir Path folder;

  @Test
  void aProgramAndItsPluginsGiveTheSameResults() throws Exception {
    String expected = Files.readString(RELEASE.resolve("output.txt"));
    String actual =
        Programs.runJava(
            folder,
            JAR + File.pathSeparator + libraries(),
            "org.example.released.OldProgram",
            List.of());
    assertThat(DECIMAL.matcher(actual).replaceAll("#"))
        .isEqualToNormalizingNewlines(DECIMAL.matcher(expected).replaceAll("#"));
    assertThat(decimals(actual)).containsExactly(decimals(expected), within(1e-9));
  }

  @Test
  void theCommandLoadsAndVerifiesThosePlugins() throws Exception {
    String options =
        "verify --wavelets meyer:sharpness=3 --operator log --nonlinearity leaky"
            + " --aggregation groups --estimator threshold --pruning strong --backend indarray"
            + " --claims frame,lipschitz,signal-stability,fast-paths,repeatable --tries 30 --plugins";
    List<String> arguments = Stream.concat(Stream.of(options.split(" ")), Stream.of(JAR)).toList();
    assertThat(Programs.runJava(folder, libraries(), Main.class.getName(), arguments))
        .contains("Holds: 5. Fails: 0.");
  }

  /** Without the tests' classes, so that the old ones can come only from their jar. */
  private static String libraries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.endsWith("test-classes"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static double[] decimals(String text) {
    return DECIMAL
        .matcher(text)
        .results()
        .mapToDouble(m -> Double.parseDouble(m.group()))
        .toArray();
  }
}
