package org.covscatter.experiments.internal.suite;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.ranks.RankTests;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.sources.DataSetOptions;
import org.covscatter.experiments.internal.sources.PublishedScores;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.internal.math.Vectors;

/**
 * A suite's scores, with a row for each data set and a column for each method.
 *
 * @param methods those that were run, and then the published ones
 * @param reference the method that wins and losses are counted against
 * @param ranking the comparison on the {@link #complete} rows, if there are any, and this is the
 *     whole suite
 */
public record ScoreMatrix(
    List<String> methods,
    List<String> published,
    String reference,
    List<Row> rows,
    Optional<Ranking> ranking) {
  /**
   * One data set.
   *
   * @param results by method, for those that were run
   * @param published by method, as the scores were written
   */
  public record Row(
      String name,
      TestMetric metric,
      Map<String, PairResult> results,
      Map<String, BigDecimal> published) {
    /** Returns the result of a method that was run and has a score. */
    public Optional<PairResult.Scored> scored(String method) {
      return results.get(method) instanceof PairResult.Scored scored
          ? Optional.of(scored)
          : Optional.empty();
    }

    /** Returns a method's score, or NaN if it has none. */
    public double score(String method) {
      BigDecimal given = published.get(method);
      return given != null
          ? given.doubleValue()
          : scored(method).map(PairResult.Scored::score).orElse(Double.NaN);
    }

    /** Returns the score as an error, of which less is better and 0 is perfect. */
    public double error(String method) {
      return metric.sign() > 0 ? score(method) : 1 - score(method);
    }

    /** Tells whether any method has a score, without which the metric is only a guess. */
    public boolean hasAny() {
      return !published.isEmpty()
          || results.values().stream().anyMatch(PairResult.Scored.class::isInstance);
    }

    boolean hasAll(List<String> methods) {
      return methods.stream().noneMatch(method -> Double.isNaN(score(method)));
    }
  }

  /** A pair without a score. */
  public record Failure(String dataSet, String method, Note cause) {}

  /** How often a method was better than the reference, level with it, and worse. */
  public record Tally(int wins, int ties, int losses) {}

  /** Gathers the scores, and ranks the methods if {@code isWhole}. */
  public static ScoreMatrix of(
      List<DataSetOptions> dataSets,
      List<String> run,
      SuiteRun results,
      PublishedScores published,
      String reference,
      boolean isWhole) {
    List<Row> rows = new ArrayList<>();
    for (DataSetOptions set : dataSets) {
      Map<String, PairResult> byMethod = new LinkedHashMap<>();
      run.forEach(
          method ->
              results.result(set.name(), method).ifPresent(result -> byMethod.put(method, result)));
      TestMetric metric =
          byMethod.values().stream()
              .flatMap(
                  result ->
                      result instanceof PairResult.Scored scored
                          ? Stream.of(scored.metric())
                          : Stream.empty())
              .findFirst()
              .or(() -> set.one("metric").map(TestMetric::named))
              // Pairs that all failed leave the metric open, and must not end the whole suite.
              .orElse(run.isEmpty() || published.areRates() ? TestMetric.ERROR : TestMetric.MAE);
      published.requireIn(metric, set.name());
      if (isWhole || !byMethod.isEmpty()) {
        rows.add(new Row(set.name(), metric, byMethod, published.of(set.name())));
      }
    }
    List<String> methods = Stream.concat(run.stream(), published.methods().stream()).toList();
    ScoreMatrix scores =
        new ScoreMatrix(methods, published.methods(), reference, rows, Optional.empty());
    List<double[]> errors =
        scores.complete().stream()
            .map(row -> methods.stream().mapToDouble(row::error).toArray())
            .toList();
    return !isWhole || errors.isEmpty()
        ? scores
        : new ScoreMatrix(
            methods,
            published.methods(),
            reference,
            rows,
            Optional.of(Ranking.of(errors, scores.unitsDiffer())));
  }

  /** Returns the data sets on which every method has a score. */
  public List<Row> complete() {
    return rows.stream().filter(row -> row.hasAll(methods)).toList();
  }

  /** Returns the metric of the complete data sets, if they all have the same. */
  public Optional<TestMetric> metric() {
    List<TestMetric> metrics = complete().stream().map(Row::metric).distinct().toList();
    return metrics.size() == 1 ? Optional.of(metrics.get(0)) : Optional.empty();
  }

  /** Tells whether a difference on one data set can't be set beside that on another. */
  public boolean unitsDiffer() {
    return metric().map(TestMetric::hasUnit).orElse(true);
  }

  /**
   * Returns a method's mean score on the complete data sets, or NaN if their metrics differ. If
   * their units do, it is the geometric mean, or NaN if a score of 0 would decide that alone.
   */
  public double mean(String method) {
    double[] scores = complete().stream().mapToDouble(row -> row.score(method)).toArray();
    if (!unitsDiffer()) {
      return Vectors.mean(scores);
    }
    return metric().isEmpty() || Arrays.stream(scores).anyMatch(score -> score == 0)
        ? Double.NaN
        : Math.exp(Vectors.mean(Arrays.stream(scores).map(Math::log).toArray()));
  }

  /** Returns the methods by mean rank, the best first, or none if there is no ranking. */
  public List<String> byRank() {
    return ranking.stream().flatMap(found -> found.order().stream()).map(methods::get).toList();
  }

  /** Returns a ranked method's mean rank. */
  public double rank(String method) {
    return ranking.orElseThrow().meanRanks().get(methods.indexOf(method));
  }

  /** Returns the test of a method against the reference, unless it is the reference. */
  public Optional<Ranking.PairTest> againstReference(String method) {
    return ranking
        .filter(found -> !method.equals(reference))
        .map(found -> found.pair(methods.indexOf(method), methods.indexOf(reference)));
  }

  /** Compares a method with the reference on the complete data sets. */
  public Tally tally(String method) {
    double[] differences =
        complete().stream().mapToDouble(row -> row.error(method) - row.error(reference)).toArray();
    int wins =
        (int) Arrays.stream(differences).filter(difference -> difference < -RankTests.TIE).count();
    int losses =
        (int) Arrays.stream(differences).filter(difference -> difference > RankTests.TIE).count();
    return new Tally(wins, differences.length - wins - losses, losses);
  }

  /** Returns the time that a method took on the complete data sets, or NaN for a published one. */
  public double seconds(String method) {
    return complete().stream()
        .mapToDouble(row -> row.scored(method).map(PairResult.Scored::seconds).orElse(Double.NaN))
        .sum();
  }

  public List<Failure> failures() {
    List<Failure> failures = new ArrayList<>();
    rows.forEach(
        row ->
            row.results()
                .forEach(
                    (method, result) -> {
                      if (result instanceof PairResult.Failed failed) {
                        failures.add(new Failure(row.name(), method, failed.cause()));
                      }
                    }));
    return failures;
  }

  /** Returns a method's name, with a mark if its scores are published ones. */
  public String label(String method) {
    return published.contains(method) ? method + "†" : method;
  }
}
