package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.GivenPlugins;
import org.covscatter.internal.threads.Cores;
import org.covscatter.internal.words.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
  private static final List<String> SETS = List.of("one", "two", "three");

  @TempDir Path folder;

  @BeforeEach
  void writeArchive() throws IOException {
    for (String name : SETS) {
      write(name, "TRAIN", name.hashCode());
      write(name, "TEST", name.length());
    }
  }

  private void write(String name, String part, long seed) throws IOException {
    Random random = new Random(seed);
    Files.write(
        Files.createDirectories(folder.resolve("archive/" + name))
            .resolve(name + "_" + part + ".tsv"),
        IntStream.range(0, 30)
            .mapToObj(
                row ->
                    row % 2
                        + "\t"
                        + random
                            .doubles(4)
                            .mapToObj(value -> Double.toString(value + 0.3 * (row % 2)))
                            .collect(Collectors.joining("\t")))
            .toList());
  }

  private Suite.Builder suite() {
    return Suite.builder().source(folder.resolve("archive"));
  }

  private Suite.Builder stored() {
    return suite().methods("ridge", "krr").results(folder.resolve("results"));
  }

  private static JsonObject json(Suite.Builder suite) throws Exception {
    return JsonParser.object().from(suite.build().run().toJson());
  }

  private Suite.Builder published(String... lines) throws IOException {
    return suite().published(Files.write(folder.resolve("published.csv"), List.of(lines)));
  }

  /** A method that is given as an object, and does something before it predicts the mean. */
  private record Given(Runnable first) implements Method {
    @Override
    public String name() {
      return "given";
    }

    @Override
    public Search search(SearchSpace space) {
      return fold -> {
        first.run();
        return Methods.resolve("mean", space).search().choose(fold);
      };
    }
  }

  private static SuiteResult runWith(Runnable first, Suite.Builder suite) throws IOException {
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    Thread.currentThread()
        .setContextClassLoader(new GivenPlugins(original, List.of(new Given(first))));
    try {
      return suite.method("ours", "given").build().run();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  @Test
  void onlyThePairsOfAChangedFileOrOptionRunAgain() throws Exception {
    JsonObject first = json(stored());
    JsonObject second = json(stored());
    assertThat(List.of(first.getInt("reused"), second.getInt("reused"))).containsExactly(0, 6);
    first.put("reused", 6);
    assertThat(second).isEqualTo(first);
    write("two", "TEST", 99);
    assertThat(stored().build().run().reused()).isEqualTo(4);
    assertThat(stored().seed(1).build().run().reused()).isZero();
    assertThat(stored().metric("auc").build().run().reused()).isZero();
    assertThat(
            stored()
                .threads(1)
                .source(Files.move(folder.resolve("archive"), folder.resolve("moved")))
                .build()
                .run()
                .reused())
        .isEqualTo(6);
  }

  @Test
  void shardsPartThePairsAndRankNothing() throws Exception {
    int scores = 0;
    for (int shard = 1; shard <= 4; shard++) {
      SuiteResult share = stored().shard(shard, 4).build().run();
      assertThat(share.summary().rowCount()).isZero();
      assertThat(share.toHtml()).contains("only share");
      scores += share.results().rowCount();
    }
    assertThat(scores).isEqualTo(6);
    JsonObject whole = json(stored());
    assertThat(whole.getInt("reused")).isEqualTo(6);
    assertThat(whole.get("scores")).isEqualTo(json(suite().methods("ridge", "krr")).get("scores"));
  }

  @Test
  void anInterruptedRunKeepsItsFinishedPairs() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    Thread caller = Thread.currentThread();
    Suite.Builder suite =
        suite().results(folder.resolve("results")).fingerprint("ours", "v1").threads(1);
    assertThatThrownBy(
            () ->
                runWith(
                    () -> {
                      if (calls.incrementAndGet() == 3) {
                        caller.interrupt();
                        throw new CancellationException();
                      }
                    },
                    suite))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(runWith(() -> {}, suite).reused()).isBetween(1, 2);
  }

  @Test
  void aFailedPairIsListedAndItsSetIsNotRanked() throws Exception {
    Files.delete(folder.resolve("archive/two/two_TEST.tsv"));
    SuiteResult result = stored().build().run();
    assertThat(result.failures())
        .containsOnlyKeys("ridge on two", "krr on two")
        .allSatisfy((pair, cause) -> assertThat(cause).contains("two_TEST.tsv", "no such file"));
    assertThat(result.toText()).contains("the 2 of 3 data sets", "too few data sets");
    assertThat(
            runWith(
                    () -> {
                      throw new IllegalStateException("broken");
                    },
                    suite().methods("ridge").only("one"))
                .failures()
                .get("ours on one"))
        .contains("broken");
  }

  @Test
  void aPluginThatIsGivenAsAnObjectIsReusedOnlyUnderItsFingerprint() throws Exception {
    runWith(() -> {}, stored());
    assertThat(runWith(() -> {}, stored()).reused()).isEqualTo(6);
    runWith(() -> {}, stored().fingerprint("ours", "v1"));
    assertThat(runWith(() -> {}, stored().fingerprint("ours", "v1")).reused()).isEqualTo(9);
    assertThat(runWith(() -> {}, stored().fingerprint("ours", "v2")).reused()).isEqualTo(6);
  }

  @Test
  void aPairThatRunsOutOfMemoryBesideOthersRunsAgainAlone() throws Exception {
    assumeTrue(Cores.all() > 1);
    AtomicInteger calls = new AtomicInteger();
    assertThat(
            runWith(
                    () -> {
                      if (calls.getAndIncrement() == 0) {
                        throw new OutOfMemoryError("planned");
                      }
                    },
                    suite())
                .failures())
        .isEmpty();
  }

  @Test
  void aFileThatChangesWhileItsPairRunsGivesNoScore() throws Exception {
    Runnable change =
        () -> {
          try {
            write("one", "TEST", 7);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    assertThat(runWith(change, suite().only("one")).failures().get("ours on one"))
        .contains("not those that the suite started with");
  }

  @Test
  void aHigherAucRanksFirst() throws Exception {
    JsonObject result =
        json(
            published("name,high,low", "one,0.9,0.6", "two,0.8,0.7", "three,0.7,0.7")
                .metric("auc")
                .against("low"));
    assertThat(result.getObject("ranks").getDouble("high")).isEqualTo(3.5 / 3);
    assertThat(result.getObject("summary").getObject("high"))
        .containsEntry("wins", 2)
        .containsEntry("ties", 1)
        .containsEntry("losses", 0);
  }

  @Test
  void publishedScoresThatCouldMisleadAreRefusedOrNoted() throws Exception {
    assertThatThrownBy(published("name,a", "one,12.5")::build)
        .hasMessageContaining("divide percentages by 100");
    assertThatThrownBy(published("name,a", "one,0.1 ± 0.2")::build)
        .hasMessageContaining("'0.1 ± 0.2'");
    assertThatThrownBy(published("name,a", "one,0.1", "ONE,0.2")::build)
        .hasMessageContaining("two rows");
    assertThatThrownBy(published("name,a,b", "one,0.1,0.2", ",0.3,0.4")::build)
        .hasMessageContainingAll("'0.3', '0.4'", "no data set's name");
    assertThatThrownBy(published("a,b", "0.2,0.1")::build).hasMessageContaining("first column");
    assertThatThrownBy(published("name,a", "four,0.1")::build)
        .hasMessageContaining("none of the suite's");
    assertThatThrownBy(published("name,krr", "one,0.1").methods("krr")::build)
        .hasMessageContaining("rename the column");
    assertThat(published("name,a", "one,0.9", "two,0.8").methods("ridge").build().run().notes())
        .anyMatch(note -> note.contains("accuracies"))
        .anyMatch(note -> note.contains("leave out 'three'"));
    double ours =
        json(suite().methods("ridge")).getObject("scores").getObject("ridge").values().stream()
            .mapToDouble(score -> ((Number) score).doubleValue())
            .filter(score -> Math.round(30 * score) % 3 != 0)
            .findFirst()
            .orElseThrow();
    assertThat(
            published(
                    Stream.concat(
                            Stream.of("name,a"),
                            SETS.stream().map(name -> Text.format("%s,%.3f", name, ours)))
                        .toArray(String[]::new))
                .methods("ridge")
                .build()
                .run()
                .notes())
        .anyMatch(note -> note.contains("rounding"));
  }

  @Test
  void publishedScoresMayHaveDecimalCommasPercentSignsAndGaps() throws Exception {
    assertThat(
            published("name;a;b", "one;0,25;12,5%", "Two;NA;0,5", "three;0,125;")
                .build()
                .run()
                .results()
                .doubleColumn("value")
                .asDoubleArray())
        .containsExactly(0.25, 0.125, 0.125, 0.5);
  }

  @Test
  void theFirstRowIsKeptAndARowOfMeansIsNot() throws Exception {
    Path file =
        Files.write(
            folder.resolve("published.csv"),
            List.of("Table 2", "name,a,b", "one,-,-", "two,0.1,0.2", "Mean rank,1,2"));
    assertThat(
            json(Suite.builder().published(file)).getArray("dataSets").stream()
                .map(set -> ((JsonObject) set).getString("name")))
        .containsExactly("one", "two");
  }

  @Test
  void aRowIsASummaryOnlyIfAllItsWordsSaySo() throws Exception {
    Path file =
        Files.write(
            folder.resolve("published.csv"),
            Stream.concat(
                    Stream.of("name,a,b"),
                    Stream.of(
                            "Total sales",
                            "rank2",
                            "Error",
                            "Mean error rate",
                            "Mean:",
                            "Std. dev.",
                            "Rank (avg)",
                            "Std. dev.",
                            "No. of wins",
                            "AVG_ACCURACY")
                        .map(name -> name + ",0.1,0.2"))
                .toList());
    assertThat(json(Suite.builder().published(file)).getArray("ranked"))
        .containsExactly("Total sales", "rank2", "Error");
  }

  @Test
  void publishedPercentagesAloneAreNotTakenForAnotherMetric() throws Exception {
    Path file = Files.write(folder.resolve("published.csv"), List.of("name,a,b", "one,85.3,91"));
    assertThatThrownBy(Suite.builder().published(file).build()::run)
        .hasMessageContaining("divide percentages by 100");
    assertThat(
            json(Suite.builder().published(file).metric("mae")).getObject("ranks").getDouble("a"))
        .isEqualTo(1);
  }

  @Test
  void aNumberThatCanBeReadInTwoWaysIsRefused() throws Exception {
    assertThatThrownBy(published("name;a;b", "one;2,5;1.234").metric("mae")::build)
        .hasMessageContainingAll("'1.234'", "thousands");
    for (String option : List.of("alpha", "na")) {
      Path table = folder.resolve("sets.csv");
      Files.write(table, List.of("name;data;" + option, "one;one.csv;1,25"));
      assertThatThrownBy(Suite.builder().source(table)::build)
          .hasMessageContainingAll("'1,25'", "'1, 25'");
      Files.write(table, List.of("name;data;" + option, "one;one.csv;1, 25"));
      assertThat(Suite.builder().source(table).build().inputs()).contains(table);
    }
  }

  @Test
  void figuresShowLongNamesWholeSinceSpecsMayDifferAnywhere() throws Exception {
    String spec = "hann:overlap=3|4,nonlinearity=%s,aggregation=mean";
    List<String> names =
        List.of(Text.format(spec, "abs"), Text.format(spec, "relu"), "x".repeat(90));
    published("name\t" + String.join("\t", names), "one\t0.1\t0.2\t0.3", "two\t0.1\t0.2\t0.3")
        .build()
        .run()
        .writeFigures(folder.resolve("figures"));
    assertThat(shown("critical-difference")).contains(names);
    assertThat(shown("scatter-" + names.get(2))).contains(names.get(0), names.get(2));
  }

  private String shown(String figure) throws IOException {
    return Files.readString(folder.resolve("figures/" + figure + ".svg"))
        .replaceAll("<[^>]*>|\n", "");
  }

  @Test
  void aPagesTableOfManyMethodsIsCutIntoPartsThatRepeatTheSets() throws Exception {
    List<String> names = IntStream.range(10, 22).mapToObj(method -> "Classifier" + method).toList();
    String page =
        published("name," + String.join(",", names), "one" + ",0.1".repeat(12))
            .build()
            .run()
            .toHtml();
    List<String> parts =
        Stream.of(
                page.substring(page.indexOf("All scores"), page.indexOf("To repeat"))
                    .split("<table>", -1))
            .skip(1)
            .toList();
    assertThat(parts)
        .hasSizeGreaterThan(1)
        .allSatisfy(part -> assertThat(part).containsOnlyOnce("<td>one</td>"));
    assertThat(names).allSatisfy(name -> assertThat(String.join("", parts)).containsOnlyOnce(name));
  }

  @Test
  void usersTextStaysText() throws Exception {
    SuiteResult result = suite().method("=<b>&x", "ridge").method("other", "mean").build().run();
    assertThat(result.toHtml()).doesNotContain("<b>&x").contains("=&lt;b&gt;&amp;x");
    result.writeTable(folder.resolve("t.csv"));
    assertThat(folder.resolve("t.csv")).content().contains(",'=<b>&x,");
  }
}
