package org.covscatter.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.bench.internal.NumPyPeer;
import org.covscatter.cli.Main;
import org.covscatter.cli.internal.commands.Commands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles or runs the examples of the README and the manual, and follows their links. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("cst.test.root"));

  /** Their Java needs another class path, and has tests of its own. */
  private static final Set<String> TESTED_ELSEWHERE =
      Set.of("plugins.md", "adding-a-wavelet.md", "spark.md", "theory.md", "tutorial.md");

  /** Their Java reads no file of the user's, so it can run too. */
  private static final Set<String> SELF_CONTAINED = Set.of("README.md", "java.md");

  private static final String IMPORTS =
      Stream.of(
              "java.util",
              "java.nio.file",
              "org.covscatter",
              "org.covscatter.baselines",
              "org.covscatter.data",
              "org.covscatter.experiments",
              "org.covscatter.nd4j",
              "org.nd4j.linalg.api.ndarray")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining());

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              docs.filter(Files::isRegularFile))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaExamplesCompile(Path page) throws Exception {
    String name = page.getFileName().toString();
    for (String block :
        TESTED_ELSEWHERE.contains(name) ? List.<String>of() : blocks(page, "java")) {
      String source =
          block.contains("class Example")
              ? block
              : IMPORTS
                  + "class Example { static double[][] rows, newRows; static double[] ages;"
                  + "public static void main(String[] arguments) throws Exception {"
                  + block.replaceAll("(?m)^import .*", "")
                  + "}}";
      Path file = Files.writeString(folder.resolve("Example.java"), source);
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      int status =
          ToolProvider.getSystemJavaCompiler()
              .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", file.toString());
      assertThat(status).as(errors.toString(UTF_8)).isZero();
      if (SELF_CONTAINED.contains(name)) {
        runJava("Example", List.of());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsParseAndLinksLeadSomewhere(Path page) throws Exception {
    for (List<String> arguments : commands(page)) {
      assertThat(Commands.parser().parseArgs(arguments.toArray(String[]::new)).hasSubcommand())
          .as("%s", arguments)
          .isTrue();
    }
    Matcher link =
        Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)").matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
            .contains(link.group(2));
      }
    }
  }

  /**
   * Each class on the page is installed as the kind that its section names, and the page's commands
   * then run.
   */
  @Test
  @EnabledIfSystemProperty(
      named = "cst.test.thorough",
      matches = "true",
      disabledReason = "it runs verifications and studies, so only -Pthorough runs it")
  void thePluginExamplesRun() throws Exception {
    Path page = ROOT.resolve("docs/plugins.md");
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    String imports = blocks(page, "java").get(0);
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    Matcher example =
        Pattern.compile("(?s)`(org\\.[\\w.]+)`[^#]*?```java\n(public final class (\\w+).*?)```")
            .matcher(Files.readString(page));
    while (example.find()) {
      arguments.add(
          Files.writeString(folder.resolve(example.group(3) + ".java"), imports + example.group(2))
              .toString());
      Files.writeString(
          services.resolve(example.group(1)),
          example.group(3) + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    assertThat(arguments).hasSize(3 + blocks(page, "java").size() - 1);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    for (List<String> command : commands(page)) {
      runJava(Main.class.getName(), command);
    }
  }

  @Test
  void theReadmesCommandsRunInOrder() throws Exception {
    List<List<String>> commands = commands(ROOT.resolve("README.md"));
    assertThat(commands).hasSizeGreaterThan(3);
    copyExamples();
    for (List<String> arguments : commands) {
      // DemoTest runs the demo, and .ci/check-example builds and loads the plugin.
      if (!arguments.contains("demo") && !arguments.contains("--plugins")) {
        List<String> extra = arguments.contains("bench") ? List.of("--quick") : List.of();
        runJava(Main.class.getName(), Stream.concat(arguments.stream(), extra.stream()).toList());
      }
    }
    assertThat(Files.readAllLines(folder.resolve("features.csv"))).hasSize(1201);
  }

  /**
   * A filter applied in NumPy, to a model with fewer rows than columns, must give the library's
   * values.
   */
  @Test
  void theNumPyExampleReadsAModel() throws Exception {
    assumeNumPy();
    FittedCst cst =
        Cst.builder()
            .build()
            .fit(Matrix.of(new double[][] {{1, 2, 3, 4}, {0, 5, 1, 1}, {2, 2, 0, 7}}));
    cst.save(folder.resolve("model.cst"));
    String script =
        blocks(ROOT.resolve("docs/model-file.md"), "python").get(0)
            + "print(*apply_filter(3, np.array([1., 0, 2, -1])), sep='\\n')";
    assertThat(
            Programs.run(folder, new ProcessBuilder("python3", "-c", script))
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(cst.filter(3, new double[] {1, 0, 2, -1}), within(1e-14));
  }

  private static void assumeNumPy() {
    assumeTrue(
        new NumPyPeer("python3", 1, true).isAvailable(), "python3 with NumPy is not installed");
  }

  private Path copyExamples() throws IOException {
    Files.createDirectories(folder.resolve("examples"));
    for (String name : List.of("examples/biopsies.csv", "examples/suite.csv")) {
      Files.copy(ROOT.resolve(name), folder.resolve(name));
    }
    return Files.copy(
        ROOT.resolve("examples/textures.csv"), folder.resolve("examples/textures.csv"));
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return CodeBlock.on(page).stream()
        .filter(block -> block.language().equals(language))
        .map(CodeBlock::text)
        .toList();
  }

  /** The arguments of each cst command in the page's shell blocks. */
  private static List<List<String>> commands(Path page) throws IOException {
    Pattern word = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");
    return blocks(page, "sh").stream()
        .flatMap(block -> block.replace("\\\n", " ").lines())
        .filter(line -> line.matches("(\\./)?cst [a-z].*"))
        .map(line -> line.replaceFirst(" [#|>] .*", ""))
        .map(
            line ->
                word.matcher(line)
                    .results()
                    .skip(1)
                    .map(match -> match.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                    .toList())
        .toList();
  }

  private void runJava(String mainClass, List<String> arguments) throws Exception {
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
    Programs.runJava(folder, classPath, mainClass, arguments);
  }
}
