package org.covscatter.experiments.internal.suitereport;

import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.covscatter.Note;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.internal.settings.ModelJson;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A suite's exact figures, as tables and as JSON. */
public record SuiteData(ScoreMatrix scores) {
  private record Cell(ScoreMatrix.Row row, String method) {}

  /** Returns a row for each score. */
  public Table results() {
    List<Cell> cells =
        scores.rows().stream()
            .flatMap(
                row ->
                    scores.methods().stream()
                        .filter(method -> !Double.isNaN(row.score(method)))
                        .map(method -> new Cell(row, method)))
            .toList();
    return Table.create(
        "results",
        StringColumn.create("dataSet", cells.stream().map(cell -> cell.row.name())),
        StringColumn.create("method", cells.stream().map(Cell::method)),
        StringColumn.create("metric", cells.stream().map(cell -> cell.row.metric().key())),
        numbers("value", cells, cell -> cell.row.score(cell.method)),
        numbers(
            "seconds",
            cells,
            cell ->
                cell.row.scored(cell.method).map(PairResult.Scored::seconds).orElse(Double.NaN)),
        BooleanColumn.create(
            "published",
            cells.stream().map(cell -> scores.published().contains(cell.method)).toList()));
  }

  /** Returns a row for each method that was ranked. */
  public Table summary() {
    List<String> methods = scores.byRank();
    return Table.create(
        "summary",
        StringColumn.create("method", methods),
        numbers("mean", methods, scores::mean),
        numbers("rank", methods, scores::rank),
        counts("wins", methods, ScoreMatrix.Tally::wins),
        counts("ties", methods, ScoreMatrix.Tally::ties),
        counts("losses", methods, ScoreMatrix.Tally::losses),
        numbers(
            "p",
            methods,
            method -> scores.againstReference(method).map(Ranking.PairTest::p).orElse(Double.NaN)),
        numbers(
            "holmP",
            methods,
            method ->
                scores.againstReference(method).map(Ranking.PairTest::holmP).orElse(Double.NaN)),
        numbers("seconds", methods, scores::seconds),
        BooleanColumn.create(
            "published", methods.stream().map(scores.published()::contains).toList()));
  }

  private static <T> DoubleColumn numbers(String name, List<T> rows, ToDoubleFunction<T> value) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(value).toArray());
  }

  private IntColumn counts(
      String name, List<String> methods, ToIntFunction<ScoreMatrix.Tally> count) {
    return IntColumn.create(name, methods.stream().map(scores::tally).mapToInt(count).toArray());
  }

  /** Returns the scores, the ranks and the tests. */
  JsonObject toJson(Note.Wording wording) {
    JsonObject byMethod = new JsonObject();
    for (String method : scores.methods()) {
      JsonObject bySet = new JsonObject();
      scores.rows().stream()
          .filter(row -> !Double.isNaN(row.score(method)))
          .forEach(row -> bySet.put(row.name(), row.score(method)));
      byMethod.put(method, bySet);
    }
    JsonObject ranks = new JsonObject();
    JsonObject summary = new JsonObject();
    for (String method : scores.byRank()) {
      ScoreMatrix.Tally tally = scores.tally(method);
      ranks.put(method, scores.rank(method));
      summary.put(
          method,
          ModelJson.object(
              "mean",
              scores.mean(method),
              "wins",
              tally.wins(),
              "ties",
              tally.ties(),
              "losses",
              tally.losses(),
              "seconds",
              scores.seconds(method)));
    }
    return ModelJson.object(
        "scores",
        byMethod,
        "ranks",
        ranks,
        "friedmanP",
        scores
            .ranking()
            .filter(ranking -> !ranking.pairs().isEmpty())
            .map(Ranking::friedmanP)
            .orElse(null),
        "pairs",
        scores.ranking().stream()
            .flatMap(ranking -> ranking.pairs().stream())
            .map(
                pair ->
                    ModelJson.object(
                        "a",
                        scores.methods().get(pair.a()),
                        "b",
                        scores.methods().get(pair.b()),
                        "p",
                        pair.p(),
                        "holmP",
                        pair.holmP()))
            .toList(),
        "failed",
        scores.failures().stream()
            .map(
                failure ->
                    ModelJson.object(
                        "dataSet",
                        failure.dataSet(),
                        "method",
                        failure.method(),
                        "cause",
                        failure.cause().text(wording)))
            .toList(),
        "summary",
        summary,
        "reference",
        scores.reference(),
        "published",
        scores.published(),
        "ranked",
        scores.ranking().isEmpty()
            ? List.of()
            : scores.complete().stream().map(ScoreMatrix.Row::name).toList());
  }
}
