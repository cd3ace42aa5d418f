package org.covscatter.experiments.internal.suitereport;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.ranks.RankTests;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.internal.words.Text;

/**
 * What a suite's tests show, in plain words. A method is called better only where its corrected
 * test says so.
 */
final class SuiteSentences {
  private SuiteSentences() {}

  static List<String> of(ScoreMatrix scores) {
    List<String> findings = findings(scores);
    return scores.published().isEmpty() || scores.ranking().isEmpty()
        ? findings
        : Stream.concat(
                findings.stream(), Stream.of("† marks published scores, which were not run here."))
            .toList();
  }

  private static List<String> findings(ScoreMatrix scores) {
    if (scores.ranking().isEmpty()) {
      long scored =
          scores.rows().stream()
              .flatMap(row -> row.results().values().stream())
              .filter(PairResult.Scored.class::isInstance)
              .count();
      return List.of(
          Text.format(
              "This run has %s, and no ranks or tests. Those need the whole suite, and a data set on which every method has a score.",
              Text.count(scored, "score")));
    }
    Ranking ranking = scores.ranking().get();
    String sets =
        ranking.dataSets() == scores.rows().size()
            ? Text.count(ranking.dataSets(), "data set")
            : Text.format(
                "the %,d of %,d data sets on which every method has a score",
                ranking.dataSets(), scores.rows().size());
    if (ranking.pairs().isEmpty()) {
      return List.of(
          Text.format(
              "There is one method, %s, on %s, and so nothing to compare.",
              scores.label(scores.reference()), sets));
    }
    String first = scores.byRank().get(0);
    List<String> best =
        scores.byRank().stream()
            .filter(method -> scores.rank(method) <= scores.rank(first) + RankTests.TIE)
            .toList();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        Text.format(
            "On %s, %s %s the best mean rank of %,d methods, %.2f.",
            sets,
            list(scores, best, "and"),
            best.size() == 1 ? "has" : "share",
            scores.methods().size(),
            scores.rank(first)));
    if (ranking.dataSets() < ranking.fewestDataSets()) {
      sentences.add(
          Text.format(
              "These are too few data sets for any difference to be significant: %,d methods need at least %,d.",
              scores.methods().size(), ranking.fewestDataSets()));
      return sentences;
    }
    boolean anyPair = ranking.pairs().stream().anyMatch(Ranking.PairTest::isSignificant);
    String p = SuiteTables.p(ranking.friedmanP());
    sentences.add(
        Text.format(
            "Friedman's test %s (p %s).",
            ranking.friedmanP() < Ranking.LEVEL
                ? "finds that the methods differ"
                : "finds no difference among the methods as a whole",
            p.startsWith("<") ? "< " + p.substring(1) : "= " + p));
    if (anyPair) {
      // A paper's own method is often neither the first in rank nor the reference.
      List<String> run =
          scores.byRank().stream()
              .filter(method -> !scores.published().contains(method))
              .limit(1)
              .toList();
      Stream.of(List.of(first), run, List.of(scores.reference()))
          .flatMap(List::stream)
          .distinct()
          .limit(ranking.pairs().size())
          .forEach(method -> sentences.add(standing(scores, ranking, method)));
    } else {
      sentences.add(
          "No pair of methods differs significantly after Holm's correction, which doesn't show that they are equal.");
    }
    sentences.add("The tests are at the 5% level, and take the data sets to be independent.");
    return sentences;
  }

  private static String standing(ScoreMatrix scores, Ranking ranking, String method) {
    int index = scores.methods().indexOf(method);
    List<String> beaten = new ArrayList<>();
    List<String> ahead = new ArrayList<>();
    List<String> undecided = new ArrayList<>();
    for (int other : ranking.order()) {
      if (other != index) {
        Ranking.PairTest test = ranking.pair(index, other);
        (!test.isSignificant() ? undecided : test.better() == index ? beaten : ahead)
            .add(scores.methods().get(other));
      }
    }
    List<String> clauses = new ArrayList<>();
    if (!beaten.isEmpty()) {
      clauses.add("significantly better than " + list(scores, beaten, "and"));
    }
    if (!ahead.isEmpty()) {
      clauses.add("significantly worse than " + list(scores, ahead, "and"));
    }
    if (!undecided.isEmpty()) {
      clauses.add("not significantly different from " + list(scores, undecided, "or"));
    }
    return scores.label(method) + " is " + String.join("; it is ", clauses) + ".";
  }

  private static String list(ScoreMatrix scores, List<String> methods, String conjunction) {
    List<String> labels = methods.stream().map(scores::label).toList();
    int last = labels.size() - 1;
    return last == 0
        ? labels.get(0)
        : String.join(", ", labels.subList(0, last)) + " " + conjunction + " " + labels.get(last);
  }
}
