package org.covscatter.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the tutorial in a shell, with the built command, and compares all that the page shows.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "its commands are for a Unix shell")
@EnabledIfSystemProperty(
    named = "cst.test.thorough",
    matches = "true",
    disabledReason = "it runs whole studies, so only -Pthorough runs it")
class TutorialTest {
  private static final Path ROOT = Path.of(System.getProperty("cst.test.root"));
  private static final Path COMMAND = ROOT.resolve("cst-cli/target/cst");

  @TempDir Path folder;

  @Test
  void eachStepPrintsAndDrawsWhatThePageShows() throws Exception {
    assumeTrue(Files.isDirectory(COMMAND), "the command is built by mvn package or verify");
    // These links stand in for the first block, which copies the command.
    Files.createSymbolicLink(folder.resolve("lib"), COMMAND.resolve("lib"));
    Files.createSymbolicLink(folder.resolve("examples"), COMMAND.resolve("examples"));
    List<CodeBlock> blocks = CodeBlock.on(ROOT.resolve("docs/tutorial.md"));
    StringBuilder printed = new StringBuilder();
    for (CodeBlock block : blocks.subList(1, blocks.size())) {
      switch (block.language()) {
        case "java" -> save(block.text());
        case "sh" -> printed.append(run(block.text()));
        case "text" -> {
          assertThat(printed)
              .containsSubsequence(
                  block.text().lines().filter(line -> !line.equals("...")).toList());
          printed.setLength(0);
        }
        default ->
            assertThat(block.language())
                .as("what the Python package's tests run")
                .isEqualTo("python");
      }
    }
    assertThat(folder.resolve("profile.tex")).content(UTF_8).contains("tents:power=2 &");
    for (String figure :
        List.of("inspected/row.svg", "inspected/kernels.svg", "profiled/errors-on-contrast.svg")) {
      Path drawn = folder.resolve(figure);
      assertThat(labels(ROOT.resolve("docs/images/tutorial").resolve(drawn.getFileName())))
          .isEqualTo(labels(drawn));
    }
  }

  private void save(String source) throws IOException {
    Matcher name = Pattern.compile("public (?:class|record) (\\w+)").matcher(source);
    assertThat(name.find()).isTrue();
    Files.writeString(folder.resolve(name.group(1) + ".java"), source);
  }

  private String run(String commands) throws Exception {
    String script = commands.replace("# exits with 1", "&& exit 9 || test $? = 1");
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script);
    String java = System.getProperty("java.home");
    shell.environment().put("JAVA_HOME", java);
    shell.environment().put("CST_ARCHIVE_CLASSES", "never");
    shell
        .environment()
        .put("PATH", String.join(":", COMMAND + "/bin", java + "/bin", System.getenv("PATH")));
    return Programs.run(folder, shell);
  }

  /** The texts of a figure. Its coordinates may round differently on another machine. */
  private static List<String> labels(Path figure) throws IOException {
    return Pattern.compile(">([^<]+)</text>")
        .matcher(Files.readString(figure))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
