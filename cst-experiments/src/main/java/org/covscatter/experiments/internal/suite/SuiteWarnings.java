package org.covscatter.experiments.internal.suite;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.experiments.internal.ranks.RankTests;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/** What a reader must know of a suite's scores before publishing them. */
public final class SuiteWarnings {
  private static final int FEWEST_TO_CORRELATE = 5;
  private static final int MOST_NAMES = 5;

  private SuiteWarnings() {}

  /**
   * Returns the warnings.
   *
   * @param options each data set's options, with its files' checksums
   */
  public static List<Note> of(ScoreMatrix scores, Map<String, Map<String, List<String>>> options) {
    List<Note> notes = new ArrayList<>();
    scores.failures().stream()
        .collect(
            Collectors.groupingBy(
                failure -> List.of(failure.dataSet(), failure.cause()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            alike ->
                notes.add(
                    Note.of(
                        SuiteNote.PAIR_FAILED,
                        "%s failed on %s: %s",
                        alike.stream()
                            .map(ScoreMatrix.Failure::method)
                            .collect(Collectors.joining(", ")),
                        alike.get(0).dataSet(),
                        alike.get(0).cause())));
    scores.ranking().ifPresent(ranking -> addOnRanks(scores, ranking, notes));
    scores.rows().stream()
        .map(ScoreMatrix.Row::name)
        .filter(options::containsKey)
        .collect(
            Collectors.groupingBy(
                name -> source(options.getOrDefault(name, Map.of())),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .filter(names -> names.size() > 1)
        .forEach(
            names ->
                notes.add(
                    Note.of(
                        SuiteNote.SAME_DATA,
                        "%s have the same data and target, but the tests count them as independent",
                        Text.list(names, MOST_NAMES))));
    addOnPublished(scores, notes);
    addOfPairs(scores, notes);
    return notes;
  }

  private static List<List<String>> source(Map<String, List<String>> options) {
    return Stream.of("data", "labels", "target", "sheet", "array", "lines")
        .map(option -> options.getOrDefault(option, List.of()))
        .toList();
  }

  private static void addOnRanks(ScoreMatrix scores, Ranking ranking, List<Note> notes) {
    List<String> incomplete =
        scores.rows().stream()
            .filter(row -> !row.hasAll(scores.methods()))
            .map(ScoreMatrix.Row::name)
            .toList();
    if (!incomplete.isEmpty()) {
      notes.add(
          Note.of(
              SuiteNote.SETS_LEFT_OUT,
              "the means, ranks and tests use only the %,d of %,d data sets on which every method has a score, and leave out %s",
              ranking.dataSets(),
              scores.rows().size(),
              Text.list(incomplete, MOST_NAMES)));
    }
    if (ranking.dataSets() < ranking.fewestDataSets() && !ranking.pairs().isEmpty()) {
      notes.add(
          Note.of(
              SuiteNote.TOO_FEW_SETS,
              "there are too few data sets for any difference to be significant: %,d methods need at least %,d, and there %s",
              scores.methods().size(),
              ranking.fewestDataSets(),
              ranking.dataSets() == 1 ? "is 1" : "are " + ranking.dataSets()));
    }
  }

  private static void addOnPublished(ScoreMatrix scores, List<Note> notes) {
    List<String> reversed =
        scores.published().stream().filter(method -> looksReversed(scores, method)).toList();
    if (!reversed.isEmpty()) {
      notes.add(
          Note.of(
              SuiteNote.PUBLISHED_IN_DOUBT,
              "the published scores of %s may be in another metric than the %s, such as accuracies in place of errors; if so, every comparison with them is wrong",
              Text.list(reversed, MOST_NAMES),
              scores.metric().orElseThrow().label()));
    }
    List<String> rounded =
        scores.complete().stream()
            .filter(SuiteWarnings::hidesATie)
            .map(ScoreMatrix.Row::name)
            .toList();
    if (!rounded.isEmpty()) {
      notes.add(
          Note.of(
              SuiteNote.PUBLISHED_IN_DOUBT,
              "on %s a published score differs from one of this run only by its rounding, so what may be a tie counts as a win or a loss; give the scores to ten decimals",
              Text.list(rounded, MOST_NAMES)));
    }
  }

  /**
   * Errors rise together on the hard data sets, and seldom average over a half. Accuracies do the
   * opposite.
   */
  private static boolean looksReversed(ScoreMatrix scores, String method) {
    if (scores.unitsDiffer()) {
      return false;
    }
    double[] theirs = scores.complete().stream().mapToDouble(row -> row.error(method)).toArray();
    double[] ours =
        scores.complete().stream()
            .mapToDouble(
                row ->
                    row.results().keySet().stream()
                        .mapToDouble(row::error)
                        .min()
                        .orElse(Double.NaN))
            .toArray();
    return (Vectors.mean(theirs) > 0.6 && !(Vectors.mean(ours) > 0.5))
        || (ours.length >= FEWEST_TO_CORRELATE
            && new PearsonsCorrelation().correlation(ours, theirs) < -0.5
            && Vectors.mean(theirs) > 0.5);
  }

  private static boolean hidesATie(ScoreMatrix.Row row) {
    // Trailing zeros are often dropped, so the row's longest score shows how far it was rounded.
    int decimals = row.published().values().stream().mapToInt(BigDecimal::scale).max().orElse(0);
    return decimals >= 2
        && row.published().values().stream()
            .anyMatch(
                theirs ->
                    row.results().keySet().stream()
                        .mapToDouble(row::score)
                        .anyMatch(
                            ours ->
                                Math.abs(ours - theirs.doubleValue()) > RankTests.TIE
                                    && BigDecimal.valueOf(ours)
                                            .setScale(decimals, RoundingMode.HALF_UP)
                                            .compareTo(theirs)
                                        == 0));
  }

  /**
   * Gives each kind of the pairs' own warnings once, since a hundred data sets could give hundreds.
   */
  private static void addOfPairs(ScoreMatrix scores, List<Note> notes) {
    Map<String, Map<String, Note>> byKind = new LinkedHashMap<>();
    scores
        .rows()
        .forEach(
            row ->
                warnings(row)
                    .forEach(
                        note ->
                            byKind
                                .computeIfAbsent(note.kind().name(), kind -> new LinkedHashMap<>())
                                .putIfAbsent(row.name(), note)));
    byKind
        .values()
        .forEach(
            bySet -> {
              List<String> names = List.copyOf(bySet.keySet());
              Note first = bySet.values().iterator().next();
              notes.add(
                  Note.of(
                      first.kind(),
                      "%s: %s%s",
                      names.get(0),
                      first,
                      names.size() == 1
                          ? ""
                          : " (and likewise "
                              + Text.list(names.subList(1, names.size()), MOST_NAMES)
                              + ")"));
            });
  }

  /** Returns the warnings of a data set's pairs, each once. */
  public static List<Note> warnings(ScoreMatrix.Row row) {
    Map<String, Note> byText = new LinkedHashMap<>();
    row.results().keySet().stream()
        .flatMap(method -> row.scored(method).stream())
        .flatMap(scored -> scored.notes().stream())
        .filter(note -> note.severity() == Note.Severity.WARNING)
        .forEach(note -> byText.putIfAbsent(note.toString(), note));
    return List.copyOf(byText.values());
  }
}
