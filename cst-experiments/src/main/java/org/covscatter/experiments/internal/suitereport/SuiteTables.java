package org.covscatter.experiments.internal.suitereport;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.internal.words.Text;

/**
 * A suite's figures as cells of text, for a terminal, a page and a paper alike. The first row has
 * the headings.
 */
public record SuiteTables(ScoreMatrix scores) {
  private static final String NONE = "-";

  /** Returns a row for each ranked method, the best first. */
  List<List<String>> summary() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("method", meanLabel(), "mean rank", "wins", "ties", "losses", "Holm p", "seconds"));
    for (String method : scores.byRank()) {
      ScoreMatrix.Tally tally = scores.tally(method);
      List<String> cells =
          new ArrayList<>(List.of(scores.label(method), mean(method), rank(method)));
      cells.addAll(
          scores
              .againstReference(method)
              .map(
                  test ->
                      List.of(
                          "" + tally.wins(),
                          "" + tally.ties(),
                          "" + tally.losses(),
                          p(test.holmP())))
              .orElse(Collections.nCopies(4, NONE)));
      cells.add(
          Double.isNaN(scores.seconds(method))
              ? NONE
              : Text.format("%.1f", scores.seconds(method)));
      rows.add(cells);
    }
    return rows;
  }

  String summaryCaption() {
    StringJoiner text = new StringJoiner(" ");
    if (scores.methods().size() > 1) {
      text.add(
          Text.format(
              "Wins, ties and losses count the data sets on which a method is better than %s, level with it, and worse. Holm p is from Wilcoxon's signed-rank test against it%s, corrected for %s of methods.",
              scores.label(scores.reference()),
              scores.unitsDiffer() ? ", on the errors' logarithms since their units differ" : "",
              Text.count(scores.ranking().orElseThrow().pairs().size(), "pair")));
    }
    if (scores.metric().isEmpty()) {
      text.add("There is no mean score, since the data sets' metrics differ.");
    } else if (scores.methods().stream().anyMatch(method -> Double.isNaN(scores.mean(method)))) {
      text.add("A method with a score of 0 has no geometric mean.");
    }
    if (scores.published().size() < scores.methods().size()) {
      text.add("The seconds are summed over the sets, which may have run side by side.");
    }
    return text.toString();
  }

  private String meanLabel() {
    return scores
        .metric()
        .map(metric -> (metric.hasUnit() ? "geometric mean " : "mean ") + metric.label())
        .orElse("mean");
  }

  private String mean(String method) {
    double mean = scores.mean(method);
    return Double.isNaN(mean) ? NONE : score(mean, scores.unitsDiffer());
  }

  private String rank(String method) {
    return Text.format("%.2f", scores.rank(method));
  }

  private static String score(double value, boolean hasUnit) {
    return hasUnit ? Text.number(value, 4) : Text.format("%.4f", value);
  }

  static String p(double p) {
    return p < 0.001
        ? "<0.001"
        : Text.format(Math.abs(p - Ranking.LEVEL) < 0.001 ? "%.5f" : "%.3f", p);
  }

  private List<TestMetric> metrics() {
    return scores.rows().stream()
        .filter(ScoreMatrix.Row::hasAny)
        .map(ScoreMatrix.Row::metric)
        .distinct()
        .toList();
  }

  /** Returns a row of scores for each data set, and then the means and the ranks. */
  public List<List<String>> scoresAndRanks() {
    boolean showsMetric = metrics().size() > 1;
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("data set", scores::label));
    for (ScoreMatrix.Row row : scores.rows()) {
      rows.add(
          row(
              showsMetric && row.hasAny()
                  ? row.name() + " (" + row.metric().label() + ")"
                  : row.name(),
              method ->
                  !Double.isNaN(row.score(method))
                      ? score(row.score(method), row.metric().hasUnit())
                      : row.results().containsKey(method) ? "failed" : NONE));
    }
    if (scores.ranking().isPresent()) {
      if (scores.metric().isPresent()) {
        rows.add(row(scores.unitsDiffer() ? "geometric mean" : "mean", this::mean));
      }
      rows.add(row("mean rank", this::rank));
    }
    return rows;
  }

  private List<String> row(String first, UnaryOperator<String> cell) {
    return Stream.concat(Stream.of(first), scores.methods().stream().map(cell)).toList();
  }

  /** Returns a caption that lets the table of scores stand alone in a paper. */
  public String scoresCaption() {
    int ranked = scores.complete().size();
    return (metrics().size() == 1 ? metrics().get(0).title() : "Scores")
        + " on each data set's test rows, as the mean over its splits."
        + (scores.ranking().isPresent() && ranked < scores.rows().size()
            ? Text.format(
                " The means and ranks use only the %s on which every method has a score.",
                Text.count(ranked, "set"))
            : "")
        + (scores.published().isEmpty()
            ? ""
            : " † marks published scores, which were not run here.");
  }

  /** Returns a row for each two methods, the clearest difference first. */
  List<List<String>> pairs() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("methods", "p", "Holm p", "significantly better"));
    IntFunction<String> label = method -> scores.label(scores.methods().get(method));
    scores.ranking().orElseThrow().pairs().stream()
        .sorted(Comparator.comparingDouble(Ranking.PairTest::p))
        .forEach(
            pair ->
                rows.add(
                    List.of(
                        label.apply(pair.a()) + " and " + label.apply(pair.b()),
                        p(pair.p()),
                        p(pair.holmP()),
                        pair.isSignificant() ? label.apply(pair.better()) : "neither")));
    return rows;
  }
}
