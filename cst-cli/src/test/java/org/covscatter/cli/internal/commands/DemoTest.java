package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.covscatter.internal.words.Text;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
            "pca 108.4% 82.2% 67.0% 52.7%",
            "diffusion 22.2% 12.9% 6.8% 2.9%",
            "hann 44.8% 38.1% 32.9% 26.0%",
            "monic 50.1% 40.7% 33.2% 25.9%");
  }

  @Test
  void theCommandThatItPrintsRepeatsItsComparison() throws Exception {
    String command = printed.substring(printed.indexOf("evaluate"), printed.indexOf("Report:"));
    String sonar = Path.of(System.getProperty("cst.test.root"), "examples/sonar.csv").toString();
    Object[] arguments =
        Pattern.compile("[\\s\\\\]+")
            .splitAsStream(command + " --json")
            .map(word -> word.equals("examples/sonar.csv") ? sonar : word)
            .toArray();
    JsonObject methods = CommandRun.of(arguments).json().getObject("methods");
    assertThat(methods).containsKeys("ridge", "pca", "hann", "krr", "ensemble");
    for (String method : List.copyOf(methods.keySet())) {
      assertThat(printed.replaceAll(" +", " "))
          .contains(Text.format("\n%s %.3f", method, methods.getObject(method).getDouble("mean")));
    }
  }

  @Test
  void itEndsWithAReportThatCreditsTheData() {
    assertThat(printed).contains("CC BY 4.0").endsWith(page + "\n");
    assertThat(page).content().contains("Gorman and Sejnowski", "Figure 2.");
  }
}
