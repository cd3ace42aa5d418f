package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  @TempDir Path folder;

  /** The target is 2·small + big/10, and big varies a hundred times as much. */
  @Test
  void explainWritesEachRowsSlopesAndRanksByDeviations() throws Exception {
    Random random = new Random(3);
    Stream<String> lines =
        IntStream.range(0, 50)
            .mapToObj(
                row -> {
                  double small = random.nextGaussian();
                  double big = 100 * random.nextGaussian();
                  return "s" + row + "," + small + "," + big + "," + (2 * small + big / 10);
                });
    Path data =
        Files.write(
            folder.resolve("d.csv"), Stream.concat(Stream.of("id,small,<big>,y"), lines).toList());
    Path model = folder.resolve("m.cst");
    Path page = folder.resolve("r.html");
    CommandRun.of(
            "train",
            data,
            "--target",
            "y",
            "--method",
            "ridge:alpha=1e-9",
            "--no-standardize",
            "--model",
            model)
        .succeeds();
    CommandRun run = CommandRun.of("explain", data, "--model", model, "--report", page).succeeds();
    assertThat(run.out()).startsWith("id,small,<big>\ns0,");
    assertThat(TransformCommandsTest.numbers(run.out(), 1)[49])
        .containsExactly(new double[] {2, 0.1}, within(1e-8));
    assertThat(page)
        .content(UTF_8)
        .contains("not causes")
        .containsSubsequence("<td>&lt;big&gt;</td>", "<td>small</td>");
    CommandRun.of("explain", data, "--model", model, "--class", "a").isRefused("predicts a number");
  }

  /** The class is "high" where x is large, so x raises that score on every row. */
  @Test
  void aClassifiersReportGivesSignsOnlyForOneClass() throws Exception {
    Stream<String> lines =
        IntStream.range(0, 40)
            .mapToObj(row -> "s" + row + "," + row + "," + row % 3 + (row < 20 ? ",low" : ",high"));
    Path data =
        Files.write(folder.resolve("d.csv"), Stream.concat(Stream.of("id,x,z,y"), lines).toList());
    Path model = folder.resolve("m.cst");
    Path page = folder.resolve("r.html");
    CommandRun.of("train", data, "--target", "y", "--method", "ridge", "--model", model).succeeds();
    assertThat(CommandRun.of("explain", data, "--model", model, "--report", page).succeeds().err())
        .contains("give --class");
    assertThat(page).content(UTF_8).contains("explain one class").doesNotContain("mean effect");
    CommandRun.of("explain", data, "--model", model, "--report", page, "--class", "low").succeeds();
    assertThat(page)
        .content(UTF_8)
        .contains("mean effect")
        .containsPattern("<td>x</td>.*>-0\\.\\d+</td></tr>");
  }
}
