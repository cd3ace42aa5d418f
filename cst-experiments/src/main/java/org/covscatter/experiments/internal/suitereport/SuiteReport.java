package org.covscatter.experiments.internal.suitereport;

import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.ranks.RankTests;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.suite.NamedMethod;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.experiments.internal.suite.SuiteWarnings;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.ScatterPlot;
import org.covscatter.report.internal.Svg;
import org.covscatter.report.internal.TextGrid;

/**
 * A suite's result as text, JSON and a page.
 *
 * @param methods those that were run
 * @param options each data set's options, with its files' checksums
 * @param reused how many pairs were stored already
 */
public record SuiteReport(
    ScoreMatrix scores,
    List<NamedMethod> methods,
    Map<String, Map<String, List<String>>> options,
    int reused,
    Provenance provenance) {
  /**
   * Returns the sentences, and then the table of methods, or that of the scores if nothing is
   * ranked.
   */
  public String toText() {
    SuiteTables tables = new SuiteTables(scores);
    StringJoiner text = new StringJoiner("\n");
    text.add(
        SuiteSentences.of(scores).stream()
            .map(sentence -> Text.printable(sentence) + "\n")
            .collect(Collectors.joining()));
    boolean ranked = scores.ranking().isPresent();
    text.add(grid(ranked ? tables.summary() : tables.scoresAndRanks()).toString());
    text.add(Text.printable(ranked ? tables.summaryCaption() : tables.scoresCaption()) + "\n");
    if (!scores.failures().isEmpty()) {
      text.add(failures().toString());
    }
    if (reused > 0) {
      text.add(reuse() + "\n");
    }
    return text.toString();
  }

  private String reuse() {
    return Text.format("Reused the stored results of %s.", Text.count(reused, "pair"));
  }

  private TextGrid failures() {
    TextGrid grid = new TextGrid("failed", "on", "cause");
    scores
        .failures()
        .forEach(
            failure ->
                grid.add(
                    failure.method(),
                    failure.dataSet(),
                    failure.cause().text(provenance.wording())));
    return grid;
  }

  private static TextGrid grid(List<List<String>> rows) {
    TextGrid grid = new TextGrid(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> grid.add(row.toArray(String[]::new)));
    return grid;
  }

  public String toJson() {
    JsonObject json = new SuiteData(scores).toJson(provenance.wording());
    json.putAll(
        ModelJson.object(
            "reused",
            reused,
            "conclusions",
            SuiteSentences.of(scores),
            "methods",
            methods.stream()
                .map(method -> ModelJson.object("name", method.name(), "spec", method.spec()))
                .toList(),
            "dataSets",
            scores.rows().stream()
                .map(
                    row ->
                        ModelJson.object(
                            "name",
                            row.name(),
                            "metric",
                            row.hasAny() ? row.metric().key() : null,
                            "options",
                            new JsonObject(options.getOrDefault(row.name(), Map.of())),
                            "warnings",
                            warnings(row)))
                .toList()));
    return provenance.json(json);
  }

  private List<String> warnings(ScoreMatrix.Row row) {
    return SuiteWarnings.warnings(row).stream()
        .map(note -> note.text(provenance.wording()))
        .toList();
  }

  public Page toPage() {
    SuiteTables tables = new SuiteTables(scores);
    Page page =
        new Page(
            Text.count(scores.methods().size(), "method")
                + " on "
                + Text.count(scores.rows().size(), "data set"));
    page.paragraph(String.join(" ", SuiteSentences.of(scores)))
        .notes(provenance.notes(), provenance.wording());
    if (scores.ranking().isPresent()) {
      page.heading("Ranks").table(grid(tables.summary())).paragraph(tables.summaryCaption());
    }
    if (scores.ranking().isPresent() && scores.methods().size() > 1) {
      page.figure(
          "critical-difference", RankDiagram.draw(scores), diagramCaption(scores.ranking().get()));
      page.heading("Each method against " + scores.label(scores.reference()));
      scores.byRank().stream()
          .filter(method -> !method.equals(scores.reference()))
          .forEach(method -> addScatter(page, method));
      page.heading("Each pair of methods").table(grid(tables.pairs()));
    }
    page.heading("All scores")
        .paragraph(tables.scoresCaption())
        .wideTable(grid(tables.scoresAndRanks()));
    if (!scores.failures().isEmpty()) {
      page.heading("Pairs that failed").table(failures());
    }
    if (scores.rows().stream().anyMatch(row -> !warnings(row).isEmpty())) {
      TextGrid grid = new TextGrid("data set", "warning");
      scores.rows().forEach(row -> warnings(row).forEach(warning -> grid.add(row.name(), warning)));
      page.heading("Warnings on each data set").table(grid);
    }
    addProvenance(page);
    return page;
  }

  private String diagramCaption(Ranking ranking) {
    return "The critical-difference diagram. A bar joins each longest run of methods in which no pair differs significantly, by Wilcoxon's signed-rank test with Holm's correction at the 5% level."
        + (ranking.dataSets() < ranking.fewestDataSets()
            ? " With so few data sets, one bar joins all methods whatever their scores."
            : " Two methods that no bar joins need not differ; the table of pairs has each test.")
        + (scores.published().isEmpty() ? "" : " † marks published scores.");
  }

  private void addScatter(Page page, String method) {
    String measure = scores.metric().map(TestMetric::label).orElse("error");
    String reference = scores.reference();
    ScatterPlot plot =
        new ScatterPlot(
            measure + " of " + scores.label(reference),
            measure + " of " + scores.label(method),
            scores.unitsDiffer());
    boolean oneMetric = scores.metric().isPresent();
    for (ScoreMatrix.Row row : scores.complete()) {
      double difference = row.error(method) - row.error(reference);
      plot.add(
          row.name(),
          oneMetric ? row.score(reference) : row.error(reference),
          oneMetric ? row.score(method) : row.error(method),
          Math.abs(difference) <= RankTests.TIE ? Svg.GREY : Svg.colour(difference < 0 ? 0 : 1));
    }
    ScoreMatrix.Tally tally = scores.tally(method);
    page.figure(
        "scatter-" + method,
        plot.draw(
            List.of(
                Map.entry("better on " + tally.wins(), Svg.colour(0)),
                Map.entry("level on " + tally.ties(), Svg.GREY),
                Map.entry("worse on " + tally.losses(), Svg.colour(1)))),
        Text.format(
            "Each point is a data set. One %s the diagonal is a win for %s over %s.%s%s",
            scores.metric().map(TestMetric::sign).orElse(1) > 0 ? "below" : "above",
            scores.label(method),
            scores.label(reference),
            scores.unitsDiffer()
                ? " The axes are logarithmic, and a 0 is drawn at their edge."
                : "",
            oneMetric ? "" : " Each set has its own metric, and an AUC is drawn as 1 − AUC."));
  }

  private void addProvenance(Page page) {
    provenance.appendTo(page);
    if (reused > 0) {
      page.paragraph(reuse());
    }
    methods.stream()
        .filter(method -> !method.name().equals(method.spec()))
        .forEach(method -> page.paragraph(method.name() + " is the method " + method.spec() + "."));
    if (!options.isEmpty()) {
      TextGrid grid = new TextGrid("data set", "options, with the start of each file's SHA-256");
      scores.rows().stream()
          .filter(row -> options.containsKey(row.name()))
          .forEach(
              row ->
                  grid.add(
                      row.name(),
                      options.getOrDefault(row.name(), Map.of()).entrySet().stream()
                          .map(
                              option ->
                                  option.getKey()
                                      + " "
                                      + String.join(" ", option.getValue())
                                          .replaceAll("\\b([0-9a-f]{12})[0-9a-f]{52}\\b", "$1"))
                          .collect(Collectors.joining(", "))));
      page.table(grid);
    }
  }
}
