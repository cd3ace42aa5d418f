package org.covscatter.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.covscatter.cli.internal.commands.Commands;
import org.covscatter.spi.Spec;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the public types, flags, specs and JSON keys to the listings in compatibility/. */
class CompatibilityTest {
  private static final List<String> LIBRARIES =
      List.of(
          "cst-api",
          "cst-wavelets-diffusion",
          "cst-wavelets-hann",
          "cst-wavelets-monic",
          "cst-wavelets-classic",
          "cst-nd4j",
          "cst-data",
          "cst-report",
          "cst-theory-tests",
          "cst-baselines",
          "cst-experiments",
          "cst-spark");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> publicTypesStay() {
    return LIBRARIES.stream()
        .map(module -> dynamicTest(module, () -> Listing.check(module, api(module))));
  }

  @Test
  void flagsAndSpecsStay() throws Exception {
    Set<String> lines = new TreeSet<>();
    Commands.parser()
        .getSubcommands()
        .forEach(
            (name, command) ->
                command.getCommandSpec().args().forEach(arg -> describe(name, arg, lines)));
    for (String line : Programs.command("plugins").lines().skip(1).toList()) {
      String[] cells = line.split(" {2,}", -1);
      Spec spec = Spec.parse(cells[1]);
      lines.add(cells[0] + ": " + spec.name());
      spec.parameters()
          .forEach(
              (key, value) -> lines.add(cells[0] + ": " + spec.name() + ":" + key + "=" + value));
    }
    Listing.check("command", lines);
  }

  @Test
  void jsonKeysStay() throws Exception {
    Listing.check("json", new JsonKeys(folder).collect());
  }

  @Test
  void theGuardCatchesWhatBreaksUsersAndNothingElse() {
    Set<String> promised = Set.of("A: public void kept()", "A: public void gone()");
    Set<String> current =
        Set.of(
            "A: public void kept()",
            "A: public default void added()",
            "A: public abstract void forced()",
            "B: public abstract void fresh()");
    assertThat(Listing.broken(promised, current))
        .containsExactly("A: public void gone()", "A: public abstract void forced()");
  }

  @Test
  void anOptionMayTakeMoreValuesButNotFewer() {
    Set<String> one = Set.of("cst a: --b VALUE");
    Set<String> several = Set.of("cst a: --b VALUES");
    assertThat(Listing.broken(one, several)).isEmpty();
    assertThat(Listing.broken(several, one)).containsExactly("cst a: --b VALUES");
  }

  @Test
  void aClassMayGainAnInterfaceButNotLoseOne() {
    Set<String> plain = Set.of("A: public final class A");
    Set<String> implementing = Set.of("A: public final class A implements B");
    assertThat(Listing.broken(plain, implementing)).isEmpty();
    assertThat(Listing.broken(implementing, plain)).hasSize(1);
  }

  private static Set<String> api(String module) throws IOException {
    Path classes = Listing.ROOT.resolve(module).resolve("target/classes");
    assumeTrue(Files.isDirectory(classes), module + " is not part of this build");
    List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
    try (Stream<Path> files = Files.walk(classes)) {
      files
          .filter(
              file ->
                  file.toString().endsWith(".class")
                      && !classes.relativize(file).toString().contains("internal"))
          .forEach(file -> arguments.add(file.toString()));
    }
    StringWriter text = new StringWriter();
    assertThat(
            ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(
                    new PrintWriter(text), new PrintWriter(text), arguments.toArray(String[]::new)))
        .isZero();
    Map<String, List<String>> types = new HashMap<>();
    List<String> members = new ArrayList<>();
    for (String line : text.toString().lines().toList()) {
      Matcher header = Pattern.compile("^public .*?(?:class|interface) ([\\w.$]+).*").matcher(line);
      if (line.endsWith("{")) {
        members = new ArrayList<>();
        if (header.matches()) {
          types.put(header.group(1), members);
        }
      }
      if (line.endsWith("{") || line.endsWith(";")) {
        members.add(
            line.substring(0, line.length() - 1)
                .strip()
                .replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""));
      }
    }
    Set<String> lines = new TreeSet<>();
    types.forEach(
        (type, declarations) -> {
          // A public type inside a hidden one is hidden too.
          if (types.containsKey(type.replaceFirst("\\$.*", ""))) {
            declarations.forEach(declaration -> lines.add(type + ": " + declaration));
          }
        });
    return lines;
  }

  private static void describe(String command, ArgSpec argument, Set<String> lines) {
    String line =
        "cst "
            + command
            + ": "
            + (argument instanceof OptionSpec option
                ? option.longestName()
                : argument.paramLabel());
    lines.add(
        line
            + (argument.arity().max() == 0 ? "" : argument.isMultiValue() ? " VALUES" : " VALUE")
            + (argument.required() ? " required" : ""));
  }
}
