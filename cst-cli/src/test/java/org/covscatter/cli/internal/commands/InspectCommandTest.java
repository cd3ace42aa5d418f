package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.covscatter.FittedCst;
import org.covscatter.Predictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  /** The columns are uncorrelated, with variances 4 and 1: under inverted, λ = 0 and 0.75γ. */
  private static final String FOUR_TO_ONE = "id,a,b\np,2,1\nq,2,-1\nr,-2,1\ns,-2,-1\n";

  private static final String EQUAL = "id,b,a\np,1,1\nq,1,-1\nr,-1,1\ns,-1,-1\n";

  @TempDir Path folder;

  /** Diffusion with J = 2 has γ = 1/2, h₀ = 1 − λ and h₁ = λ − λ². */
  @Test
  void jsonHoldsTheSpectrumAndTheCertificates() throws Exception {
    JsonObject json = CommandRun.of("inspect", fit(FOUR_TO_ONE), "--json").json();
    assertNumbers(json.getArray("eigenvalues"), 0, 0.375);
    assertNumbers(json.getArray("responses").getArray(0), 1, 0.625);
    assertNumbers(json.getArray("responses").getArray(1), 0, 0.234375);
    assertNumbers(json.getArray("lipschitz"), 1, 1);
    assertNumbers(json.getArray("columnDeviations"), 2, 1);
    assertThat(json.getArray("paths")).hasToString("[[], [0], [1]]");
    assertNumbers(
        values(json.getObject("frameBounds"), "lower", "upper"), Math.hypot(0.625, 0.234375), 1);
    assertNumbers(
        values(json.getObject("signalBound"), "paper", "sharp"), Math.sqrt(3), Math.sqrt(2));
  }

  /**
   * With equal variances H₀ = I and H₁ = 0, so the filters differ by 0.375 and 0.234375 along b.
   */
  @Test
  void anotherModelIsComparedColumnByName() throws Exception {
    JsonObject against =
        CommandRun.of("inspect", fit(FOUR_TO_ONE), "--against", fit(EQUAL), "--json")
            .json()
            .getObject("against");
    double stacked = Math.hypot(0.375, 0.234375);
    assertThat(against.get("sameTree")).isEqualTo(true);
    assertNumbers(values(against, "delta", "stacked"), 0.375, stacked);
    assertNumbers(
        values(against.getObject("covarianceBound"), "paper", "sharp"),
        0.375 * Math.sqrt(2),
        stacked);

    String swapped = "id,b,a\np,1,2\nq,-1,2\nr,1,-2\ns,-1,-2\n";
    assertNumbers(
        values(
            CommandRun.of("inspect", fit(FOUR_TO_ONE), "--against", fit(swapped), "--json")
                .json()
                .getObject("against"),
            "delta"),
        0);
  }

  @Test
  void theSummaryMarksAnEstimate() {
    Path model = folder.resolve("hann.cst");
    CommandRun.withInput(FOUR_TO_ONE, "fit", "-", "--model", model).succeeds();
    assertThat(CommandRun.of("inspect", model, "--against", model).succeeds().out())
        .contains(
            "From 2 columns to 10 features",
            "numerical estimate, raised by 1%",
            "closed form",
            "covariance bound, sharp");
    CommandRun.of("inspect", model, "--against", fit(EQUAL)).isRefused("4 scales", "2 scales");
    CommandRun.of("inspect", model, "--column", "c").isRefused("'c'", "'a', 'b'");
  }

  @Test
  void theReportStandsAloneAndKeepsNamesAsText() throws Exception {
    Path report = folder.resolve("report.html");
    CommandRun.of("inspect", fit(FOUR_TO_ONE.replace("id,a", "id,<script>&")), "--report", report)
        .succeeds();
    String html = Files.readString(report);
    assertThat(html)
        .contains("&lt;script&gt;&amp;")
        .doesNotContain("<script", "src=", "href=\"http", "NaN");
    List<String> figures =
        Pattern.compile("(?s)<svg.*?</svg>")
            .matcher(html)
            .results()
            .map(match -> match.group())
            .toList();
    assertThat(figures).hasSize(8);
    for (String svg : figures) {
      var document =
          javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
      assertThat(
              document.getElementsByTagName("polyline").getLength()
                  + document.getElementsByTagName("path").getLength())
          .isPositive();
    }
  }

  /** The filters are diagonal here, with h₀ = (1, 0.625) and h₁ = (0, 0.234375). */
  @Test
  void aRowIsDrawnWithItsSignalAtEachNode() throws Exception {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "id,b,a\nfirst,0,0\n<b>,-8,-3\n");
    Path figures = folder.resolve("figures");
    Path page = folder.resolve("page.html");
    CommandRun.of(
            "inspect",
            fit(FOUR_TO_ONE),
            rows,
            "--row",
            "<b>",
            "--figures",
            figures,
            "--report",
            page)
        .succeeds();
    assertNumbers(lastCells(figures.resolve("row.csv")), -3, -8, 3, 5, 0, 1.875);
    assertThat(page).content(UTF_8).contains("&lt;b&gt;").doesNotContain("row '<b>");
  }

  @Test
  void aRowThatCannotBeDrawnIsRefused() throws Exception {
    Path model = fit(FOUR_TO_ONE);
    Path page = folder.resolve("page.html");
    Path named = Files.writeString(folder.resolve("named.csv"), FOUR_TO_ONE);
    Path plain = Files.writeString(folder.resolve("plain.csv"), "a,b\n1.5,2.5\n3.5,4.5\n");
    CommandRun.of("inspect", model, "--row", "p").isRefused("no DATA");
    CommandRun.of("inspect", model, named).isRefused("--report or --figures");
    CommandRun.of("inspect", model, named, "--row", "z", "--report", page).isRefused("'z'", "IDs");
    CommandRun.of("inspect", model, plain, "--row", 3, "--report", page).isRefused("from 1 to 2");
    Path header = Files.writeString(folder.resolve("header.csv"), "id,a,b\n");
    CommandRun.of("inspect", model, header, "--report", page).isRefused("no rows");
    assertThat(page).doesNotExist();
    CommandRun.of("inspect", model, plain, "--row", 2, "--report", page).succeeds();
  }

  /** Two rows ±v have the covariance vvᵀ, which has fewer eigenvectors than columns. */
  @Test
  void theCovarianceAndTheWaveletsOfAWideTableAreDrawn() throws Exception {
    Path figures = folder.resolve("figures");
    CommandRun.of("inspect", fit("id,a,b,c\np,1,-2,2\nq,-1,2,-2\n"), "--figures", figures)
        .succeeds();
    assertNumbers(lastCells(figures.resolve("covariance.csv")), 1, -2, 2, -2, 4, -4, 2, -4, 4);
    // With u = v/3, H₀ = (I + uuᵀ)/2 and H₁ = (I − uuᵀ)/4. Column c comes before b.
    assertNumbers(
        lastCells(figures.resolve("reach.csv")), 2, -2, 1 / 9.0, -1 / 9.0, -1 / 18.0, 1 / 18.0);
  }

  @Test
  void aComparisonSaysWhenItsBoundLeavesOutTheStandardisers() {
    Path first = folder.resolve("first.cst");
    Path swapped = folder.resolve("swapped.cst");
    Path other = folder.resolve("other.cst");
    CommandRun.withInput(FOUR_TO_ONE, "fit", "-", "--model", first).succeeds();
    CommandRun.withInput("id,b,a\np,1,2\nq,-1,2\nr,1,-2\ns,-1,-2\n", "fit", "-", "--model", swapped)
        .succeeds();
    CommandRun.withInput(EQUAL, "fit", "-", "--model", other).succeeds();
    assertThat(CommandRun.of("inspect", first, "--against", swapped).succeeds().out())
        .doesNotContain("note:");
    assertThat(CommandRun.of("inspect", first, "--against", other).succeeds().out())
        .startsWith("note: the two models standardise with different");
  }

  @ParameterizedTest
  @CsvSource({
    "--layers, 1, uses none of the filters",
    "--pruning, energy:tau=0.5, less of it than A says"
  })
  void whatATreeDoesNotUseIsNoted(String option, String value, String note) {
    Path model = folder.resolve("m.cst");
    CommandRun.withInput(FOUR_TO_ONE, "fit", "-", option, value, "--model", model).succeeds();
    assertThat(CommandRun.of("inspect", model).succeeds().out()).contains(note);
  }

  /** A readout that was multiplied by its weight looks like any other, so no weight is known. */
  @Test
  void anAveragesPageListsEachMemberOnceAndGuessesNoWeight() throws Exception {
    FittedCst cst = FittedCst.load(fit(FOUR_TO_ONE));
    Predictor.Member once = new Predictor.Member(cst, new double[6], 1, Predictor.Link.IDENTITY);
    Predictor.Member thrice = new Predictor.Member(cst, new double[6], 2, Predictor.Link.IDENTITY);
    Path model = folder.resolve("average.cst");
    Predictor.of("y", List.of(once, thrice, thrice, thrice)).save(model);
    Path page = folder.resolve("page.html");
    CommandRun.of("inspect", model, "--report", page).succeeds();
    assertThat(page)
        .content(UTF_8)
        .containsSubsequence("averages 2 members", ">linear<", ">linear<", "<svg")
        .doesNotContainPattern("(?s)(>linear<.*){3}")
        .doesNotContain(">weight<");
  }

  private static List<Object> lastCells(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .skip(1)
        .<Object>map(line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1)))
        .toList();
  }

  private Path fit(String table) {
    Path model = folder.resolve(table.hashCode() + ".cst");
    CommandRun.withInput(
            table,
            "fit",
            "-",
            "--model",
            model,
            "--wavelets",
            "diffusion",
            "--scales",
            2,
            "--no-standardize")
        .succeeds();
    return model;
  }

  private static List<Object> values(JsonObject json, String... keys) {
    return Arrays.stream(keys).map(json::get).toList();
  }

  private static void assertNumbers(List<Object> actual, double... expected) {
    assertThat(actual.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray())
        .containsExactly(expected, within(1e-12));
  }
}
