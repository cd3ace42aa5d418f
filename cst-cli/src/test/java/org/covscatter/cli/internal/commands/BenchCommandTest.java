package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @Test
  void aShapeOfOnesOwnIsTimed() throws Exception {
    JsonObject json =
        CommandRun.of(
                "bench",
                "--rows",
                30,
                "--features",
                5,
                "--wavelets",
                "hann:overlap=4",
                "--with-fit",
                "--quick",
                "--no-peer",
                "--json")
            .json();
    JsonObject workload = json.getArray("workloads").getObject(0);
    assertThat(workload.getObject("settings").getString("wavelets"))
        .isEqualTo("hann:overlap=4,warp=true");
    assertThat(workload).containsEntry("rows", 30).containsEntry("ratio", null);
    double denseOperations = 2 * 5 * 5 * 30 * 4;
    assertThat(
            workload.getDouble("dgemmShare")
                * json.getDouble("dgemmGflops")
                * 1e9
                * workload.getDouble("seconds"))
        .isCloseTo(denseOperations, within(1e-6));
  }

  @Test
  void aWorkloadThatCannotRunIsRefused() {
    CommandRun.of("bench", "steep").isRefused("deep, tall, large, row, wide");
    CommandRun.of("bench", "--rows", 0).isRefused("at least 1 row");
    CommandRun.of("bench", "row", "--scales", 2, "--quick", "--no-peer")
        .isRefused("at least 3 scales");
  }

  @Test
  void repeatedOptionsAreComparedAndASweepIsPlottedAndFoundAgain(@TempDir Path folder)
      throws Exception {
    Path page = folder.resolve("growth.html");
    Path jmh = folder.resolve("jmh.json");
    CommandRun first =
        CommandRun.of(
            "bench",
            "--rows",
            "20,40",
            "--features",
            5,
            "--wavelets",
            "hann",
            "--wavelets",
            "meyer",
            "--quick",
            "--no-peer",
            "--json",
            "--report",
            page,
            "--jmh=-f 0 -rf json -rff " + jmh);
    assertThat(first.json().getArray("workloads").stream().map(JsonObject.class::cast))
        .extracting(
            workload ->
                workload.getObject("settings").getString("wavelets").substring(0, 4)
                    + workload.getInt("rows"))
        .containsExactly("hann20", "hann40", "meye20", "meye40");
    assertThat(Files.readString(page))
        .containsSubsequence(
            "mean nothing", "<table", "Growth with the rows", "custom: meyer J4 L2")
        .doesNotContain("Growth with the layers");
    assertThat(JsonParser.array().from(Files.readString(jmh))).hasSize(4);

    Path earlier = Files.writeString(folder.resolve("earlier.json"), first.out());
    JsonArray again =
        CommandRun.of(
                "bench",
                "--rows",
                40,
                "--features",
                5,
                "--precision",
                "float64",
                "--precision",
                "float32",
                "--quick",
                "--no-peer",
                "--json",
                "--against",
                earlier,
                "--jmh=-f 0")
            .json()
            .getArray("workloads");
    assertThat(again.getObject(0).getObject("earlier").get("seconds"))
        .isEqualTo(first.json().getArray("workloads").getObject(1).get("seconds"));
    assertThat(again.getObject(1).getObject("earlier").get("seconds")).isNull();
  }

  @Test
  void badOptionsAreRefusedBeforeAnythingIsTimed(@TempDir Path folder) throws Exception {
    CommandRun.of("bench", "--against", Files.writeString(folder.resolve("x.json"), "{}"))
        .isRefused("no timed workloads");
    CommandRun.of("bench", "--against", Files.writeString(folder.resolve("x.json"), "a,b"))
        .isRefused("not the output of");
    CommandRun.of("bench", "--report", folder.resolve("x.csv")).isRefused("x.csv");
    CommandRun.of("bench", "--backend", "nd4j", "--backend", "gpu").isRefused("gpu");
    CommandRun.of("bench", "--jmh=-bm thrpt").isRefused("-bm");
    CommandRun.of("bench", "--jmh=-nonsense").isRefused("JMH refuses");
  }

  @Test
  void aRowNamesEverySettingThatIsNotTheDefault() {
    String line =
        "bench --rows 20 --features 5 --wavelets hann:overlap=4 --operator log --quick --no-peer";
    assertThat(CommandRun.of((Object[]) line.split(" ")).succeeds().out())
        .contains("hann:overlap=4,warp=true J4 L2 identity log ");
  }
}
