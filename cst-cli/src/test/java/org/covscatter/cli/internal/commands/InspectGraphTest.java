package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Predictor;
import org.covscatter.internal.math.Vectors;
import org.covscatter.report.Inspection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code inspect} says of graphs, and of trees with branches. */
class InspectGraphTest {
  @TempDir Path folder;

  /**
   * Random walks whose steps last as long as {@code memory} says, with the columns out of order:
   * column c is step 7c mod 20.
   */
  private Path walks(double memory) throws IOException {
    Random random = new Random(0);
    StringBuilder table = new StringBuilder("y");
    IntStream.range(0, 20).forEach(column -> table.append(",<t").append(7 * column % 20));
    for (int row = 0; row < 80; row++) {
      double[] walk = Vectors.normal(20, random);
      IntStream.range(1, 20).forEach(step -> walk[step] += memory * walk[step - 1]);
      table.append(Arrays.stream(walk).max().orElseThrow() > 2 ? "\nhigh" : "\nlow");
      IntStream.range(0, 20).forEach(column -> table.append(',').append(walk[7 * column % 20]));
    }
    return Files.writeString(folder.resolve("walks.csv"), table);
  }

  private Path fit(double memory, Object... options) throws IOException {
    Path model = folder.resolve("model.cst");
    CommandRun.of(
            Stream.concat(
                    Stream.of("fit", walks(memory), "--exclude", "y", "--model", model),
                    Stream.of(options))
                .toArray())
        .succeeds();
    return model;
  }

  @Test
  void shuffledStepsOfAWalkAreDrawnInTheirOwnOrder() throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(
            CommandRun.of(
                    "inspect",
                    fit(1, "--estimator", "neighbours"),
                    "--report",
                    page,
                    "--figures",
                    folder)
                .succeeds()
                .out())
        .contains(
            "Theorem 2 doesn't cover",
            "20 columns by 19 edges",
            "0% of their weight",
            "19 steps across")
        .doesNotContain("chance");
    assertThat(Files.readString(page))
        .contains("Which columns are neighbours", "&lt;t7")
        .doesNotContain("<t7");
    List<Integer> leftToRight =
        Files.readAllLines(folder.resolve("graph.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .sorted(Comparator.comparingDouble(cells -> Double.parseDouble(cells[1])))
            .map(cells -> Integer.valueOf(cells[0].substring(2)))
            .toList();
    assertThat(leftToRight)
        .hasSize(20)
        .isSortedAccordingTo(
            leftToRight.get(0) == 0 ? Comparator.naturalOrder() : Comparator.reverseOrder());
  }

  @Test
  void onlyAFoundGraphLacksTheoremTwoAndNoiseGetsANote() throws IOException {
    assertThat(CommandRun.of("inspect", fit(0, "--estimator", "chain")).succeeds().out())
        .contains("100% of their weight")
        .doesNotContain("Theorem 2", "chance");
    assertThat(CommandRun.of("inspect", fit(0, "--estimator", "neighbours")).succeeds().out())
        .contains("no better than chance", "--cross-fit 10");
    assertThat(CommandRun.of("inspect", fit(0)).succeeds().out()).doesNotContain("graph");
  }

  @Test
  void aGraphIsShownWhicheverMemberHasIt() throws IOException {
    List<Predictor.Member> members = new ArrayList<>();
    Path model = folder.resolve("trained.cst");
    for (String method : List.of("krr", "hann:scales=4,layers=2,estimator=neighbours")) {
      CommandRun.of("train", walks(1), "--target", "y", "--method", method, "--model", model)
          .succeeds();
      members.addAll(Predictor.load(model).members());
    }
    assertThat(
            Inspection.of(Predictor.classifier("y", Predictor.load(model).classes(), members))
                .toHtml())
        .contains(
            "Which columns are neighbours",
            "19 steps across",
            "the covariance of the standardised columns");
  }

  @Test
  void eachBranchIsANode() throws Exception {
    Path model =
        fit(
            1,
            "--wavelets",
            "heat-bands",
            "--scales",
            3,
            "--layers",
            3,
            "--nonlinearity",
            "split",
            "--pruning",
            "descending");
    // Of the 6 × 6 children in the last layer, those of 3 pairs of scales descend, in 4 pairs of
    // branches each.
    assertThat(CommandRun.of("inspect", model, walks(1), "--figures", folder).succeeds().out())
        .contains("19 nodes")
        .containsPattern("\n +1 +6 +0 ")
        .containsPattern("\n +2 +12 +24 ");
    assertThat(Files.readAllLines(folder.resolve("tree.csv")))
        .hasSize(1 + 1 + 6 + 36)
        .filteredOn(line -> line.endsWith("true"))
        .hasSize(19);
    assertThat(Files.readString(folder.resolve("row.csv"))).contains("h2bh0a,");
    JsonObject json = CommandRun.of("inspect", model, "--json").json();
    assertThat(json.getArray("paths").getArray(8)).containsExactly(1, 0);
    assertThat(json.getArray("branches").getArray(8)).containsExactly(0, 1);
  }
}
