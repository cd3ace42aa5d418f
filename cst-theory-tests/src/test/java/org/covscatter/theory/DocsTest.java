package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual can't drift from the code that it shows. */
class DocsTest {
  private static String read(String file) throws IOException {
    return Files.readString(Path.of(System.getProperty("cst.test.root"), file))
        .replace("\r\n", "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/main/java/org/example/MexicanHat.java",
        "src/main/resources/META-INF/services/org.covscatter.spi.WaveletFamily",
        "src/test/java/org/example/MexicanHatTest.java"
      })
  void theGuideShowsTheExamplesOwnFiles(String file) throws IOException {
    assertThat(read("docs/adding-a-wavelet.md"))
        .contains("\n" + read("examples/mexican-hat/" + file) + "```");
  }

  @Test
  void theGuideShowsTheExamplesOwnDependencies() throws IOException {
    String shown = read("docs/adding-a-wavelet.md").split("```xml", -1)[1].split("```", -1)[0];
    assertThat(read("examples/mexican-hat/pom.xml")).containsIgnoringWhitespaces(shown);
  }

  @Test
  void theTheoryPageHasARowForEachClaim() throws IOException {
    String page = read("docs/theory.md");
    assertThat(Plugins.installed(Claim.class))
        .hasSize(53)
        .allSatisfy(claim -> assertThat(page).contains("\n| `" + claim.name() + "` |"));
  }
}
