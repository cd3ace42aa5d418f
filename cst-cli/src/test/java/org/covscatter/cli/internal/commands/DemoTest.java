package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covscatter.internal.words.Text;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
  @TempDir static Path folder;
  private static Path page;
  private static String printed;

  @BeforeAll
  static void runTheDemo() {
    page = folder.resolve("demo.html");
    printed = CommandRun.of("demo", "--report", page).succeeds().out();
  }

  /** The expected figures are from NumPy, on the same draws. */
  @Test
  void theFeaturesChangeAsInAnIndependentImplementation() {
    assertThat(printed.replaceAll(" +", " "))
        .contains(
            "textures pca 73.2% 49.5% 40.2% 38.1%",
            "textures diffusion 12.8% 6.2% 3.2% 1.6%",
            "textures hann 15.2% 7.1% 5.0% 1.8%",
            "textures monic 22.5% 11.4% 6.6% 2.9%",
            "biopsies pca 65.6% 56.0% 37.4% 25.0%",
            "biopsies diffusion 10.0% 8.0% 5.0% 2.4%",
            "biopsies hann 15.5% 12.6% 9.1% 3.4%",
            "biopsies monic 23.7% 18.8% 12.0% 5.3%");
  }

  @ParameterizedTest
  @CsvSource({"textures, clearly helps, 0, 0.5", "biopsies, adds nothing, 0.8, 1.25"})
  void theCommandsThatItPrintsGiveItsFiguresAndItsConclusions(
      String table, String finding, double least, double most) throws Exception {
    Matcher command = Pattern.compile("evaluate examples/" + table + ".*\n.*").matcher(printed);
    assertThat(command.find()).isTrue();
    Object[] arguments =
        Pattern.compile("[\\s\\\\]+")
            .splitAsStream(command.group() + " --json")
            .map(
                word ->
                    word.endsWith(".csv")
                        ? Path.of(System.getProperty("cst.test.root"), word)
                        : word)
            .toArray();
    JsonObject methods = CommandRun.of(arguments).json().getObject("methods");
    ToDoubleFunction<String> error = method -> methods.getObject(method).getDouble("mean");
    String section = printed.substring(printed.indexOf(table + ".csv has"), command.start());
    for (String method : List.of("ridge", "pca", "krr", "local")) {
      assertThat(section.replaceAll(" +", " "))
          .contains(Text.format("\n%s %.3f", method, error.applyAsDouble(method)));
    }
    assertThat(error.applyAsDouble("local") / error.applyAsDouble("krr")).isBetween(least, most);
    assertThat(printed).contains("On the " + table + ", scattering " + finding);
  }

  /** Opposite corners of a grid of 8 × 8 pixels are 14 steps apart. */
  @Test
  void itFindsTheGridOfTheTexturesPixels() {
    assertThat(printed).containsIgnoringWhitespaces("joins 64 columns", "it is 14 steps across");
    assertThat(page).content(UTF_8).contains("neighbours-in-textures.svg");
  }

  @Test
  void itEndsWithAReportThatCreditsTheData() {
    assertThat(printed).containsIgnoringWhitespaces("CC0", "CC BY 4.0").endsWith(page + "\n");
    assertThat(page).content(UTF_8).contains("linolafett", "Wolberg", "Figure 6.");
  }
}
