package org.covscatter.experiments.internal.scores;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonObject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.folds.StudyPlan;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.internal.math.Vectors;

/**
 * An evaluation's result, as a plain value that can be stored: each method's score on each split.
 * It also gives their paired differences from one of the methods.
 *
 * @param byMethod the results, the reference's included
 * @param skipped the reason for each method without a result
 * @param failures those of the reasons that make the run count as failed
 * @param asked the methods that the user asked for, and that have results
 * @param reference the method that differences are taken from
 * @param seed fixes the bootstrap of a single split
 */
public record Scores(
    Dataset data,
    List<Split> splits,
    Map<String, List<Score>> byMethod,
    Map<String, Note> skipped,
    Map<String, Note> failures,
    List<Note> notes,
    List<String> asked,
    String reference,
    long seed)
    implements Serializable {
  /**
   * One method on one split: its error where it chose its settings, those settings, and its
   * predictions of the test rows.
   */
  public record Score(double validation, JsonObject chosen, Matrix predictions)
      implements Serializable {
    public static Score of(FittedChoice fitted) {
      return new Score(
          fitted.choice().error(),
          new JsonObject(fitted.choice().settings()),
          fitted.split().data().withAllClasses(fitted.split().predict(fitted.model())));
    }
  }

  /** Runs the plan's methods, and the reference too if it isn't among them. */
  public static Scores of(StudyPlan plan, String reference, DoubleConsumer progress) {
    List<String> asked = plan.methods();
    List<String> all =
        asked.contains(reference)
            ? asked
            : Stream.concat(Stream.of(reference), asked.stream()).toList();
    RunResults<Score> run = plan.runner(progress).run(Methods.create(all, plan.grid()), Score::of);
    List<String> scored = asked.stream().filter(run.results()::containsKey).toList();
    if (scored.isEmpty()) {
      throw run.noResult(
          asked.stream().filter(run.thrown()::containsKey).findFirst().orElse(asked.get(0)));
    }
    Map<String, Note> failures = run.failures();
    List<Note> notes = new ArrayList<>(run.notes());
    Note whyNoReference = run.skipped().get(reference);
    if (whyNoReference != null) {
      // The comparison that was asked for is lost, which counts as a failure, but the other scores
      // are kept.
      failures.put(reference, whyNoReference);
      notes.add(
          Note.of(
              StudyNote.REFERENCE_REPLACED,
              "differences are taken from %s, since %s has no result",
              scored.get(0),
              reference));
    }
    return new Scores(
        plan.data(),
        plan.splits(),
        run.results(),
        run.skipped(),
        failures,
        notes,
        scored,
        whyNoReference == null ? reference : scored.get(0),
        plan.seed());
  }

  /** Returns the methods that have results, the reference included. */
  public List<String> methods() {
    return List.copyOf(byMethod.keySet());
  }

  /** Returns the method with the best {@link #mean}. */
  public String best() {
    return Collections.min(
        methods(), Comparator.comparingDouble(method -> data.metric().sign() * mean(method)));
  }

  /**
   * Returns a method's score on each split, or NaN where the metric needs a class that the test
   * rows lack.
   */
  public double[] test(String method) {
    return bySplit(method, data.metric());
  }

  private double[] bySplit(String method, TestMetric metric) {
    int classes = data.classesToTest();
    return Vectors.of(
        splits.size(),
        split ->
            metric.of(
                results(method).get(split).predictions(),
                data.wanted(splits.get(split).test()),
                classes));
  }

  /** Returns its mean score over the splits, or the {@link #pooled} one if a split has none. */
  public double mean(String method) {
    double mean = Vectors.mean(test(method));
    return Double.isNaN(mean) ? pooled(method) : mean;
  }

  /** Returns its score on all test predictions together, in which a large split counts for more. */
  public double pooled(String method) {
    return data.metric().of(allPredictions(method), allTargets(), data.classesToTest());
  }

  /** Returns its score minus the reference's, on each split. */
  public double[] differences(String method) {
    return Vectors.plus(test(method), -1, test(reference));
  }

  /** Returns its {@link #mean} minus the reference's. */
  public double difference(String method) {
    return lacksScores() ? mean(method) - mean(reference) : Vectors.mean(differences(method));
  }

  /** Tells whether some split's test rows lack a class that the metric needs. */
  public boolean lacksScores() {
    return Double.isNaN(Vectors.mean(test(reference)));
  }

  /** Counts the splits whose test rows lack one of the table's classes. */
  public long splitsLackingAClass() {
    return data.hasClasses()
        ? Arrays.stream(bySplit(reference, TestMetric.BALANCED_ERROR)).filter(Double::isNaN).count()
        : 0;
  }

  /**
   * Tells whether another method has the reference's score on every split, which says nothing of
   * how they would differ.
   */
  public boolean isIdentical(String method) {
    double tie = tie();
    if (splits.size() == 1) {
      // Equal scores can hide errors on different rows.
      Matrix predictions = allPredictions(method);
      Matrix ofReference = allPredictions(reference);
      return !method.equals(reference)
          && IntStream.range(0, predictions.rows())
              .allMatch(row -> Vectors.distance(predictions.row(row), ofReference.row(row)) <= tie);
    }
    return !method.equals(reference)
        && Arrays.stream(differences(method)).allMatch(difference -> Math.abs(difference) <= tie);
  }

  /** Tests whether its mean difference from the reference could be 0. */
  public Significance significance(String method) {
    if (splits.size() == 1) {
      return lacksScores() || isIdentical(method) || method.equals(reference)
          ? Significance.NONE
          : testRowComparison().of(allPredictions(method), allPredictions(reference));
    }
    double tie = tie();
    return lacksScores() || isIdentical(method)
        ? Significance.NONE
        : CorrectedTest.of(
            Arrays.stream(differences(method))
                .map(difference -> Math.abs(difference) <= tie ? 0 : difference)
                .toArray(),
            Split.testPerLearningRow(splits));
  }

  /** Returns the test that a single split takes. */
  public TestRowComparison testRowComparison() {
    return new TestRowComparison(
        data.metric(), allTargets(), data.sampler(splits.get(0).test()).groups(), seed);
  }

  /** Counts the splits on which it beats the reference by more than rounding. */
  public long wins(String method) {
    double tie = tie();
    return Arrays.stream(differences(method))
        .filter(difference -> data.metric().sign() * difference < -tie)
        .count();
  }

  private double tie() {
    return 1e-9 * mean(reference);
  }

  /**
   * Returns its {@link #test} scores and then its other metrics, by their keys. A split on which
   * one has no meaning has NaN.
   */
  public Map<String, double[]> metrics(String method) {
    Map<String, double[]> metrics = new LinkedHashMap<>();
    metrics.put(data.metric().key(), test(method));
    if (data.hasClasses()) {
      int classes = data.classesToTest();
      metrics.put(
          "balancedAccuracy",
          Vectors.of(
              splits.size(),
              split ->
                  new ClassScores(
                          results(method).get(split).predictions(),
                          data.wanted(splits.get(split).test()))
                      .balancedAccuracy(classes)));
    }
    if (data.classes().size() == 2) {
      metrics.put("auc", bySplit(method, TestMetric.AUC));
    }
    return metrics;
  }

  /** Returns a classifier's metrics on all test predictions together, by their keys. */
  public Map<String, Double> overall(String method) {
    Map<String, Double> metrics = new LinkedHashMap<>();
    if (data.hasClasses()) {
      metrics.put("balancedAccuracy", classScores(method).balancedAccuracy(data.classesToTest()));
    }
    if (data.classes().size() == 2) {
      metrics.put("auc", classScores(method).auc());
    }
    return metrics;
  }

  /**
   * Returns the mean of one of its {@link #metrics}, or that of all test predictions together if a
   * split has none.
   */
  public double mean(String method, String metric) {
    double mean = Vectors.mean(requireNonNull(metrics(method).get(metric)));
    return Double.isNaN(mean) ? overall(method).getOrDefault(metric, pooled(method)) : mean;
  }

  /** Returns a classifier's scores for the test rows of all splits. */
  public ClassScores classScores(String method) {
    return new ClassScores(allPredictions(method), allTargets());
  }

  private Matrix allPredictions(String method) {
    return Matrix.stack(results(method).stream().map(Score::predictions).toList());
  }

  private Matrix allTargets() {
    return data.wanted(splits.stream().flatMap(split -> split.test().stream()).toList());
  }

  /** Returns the true values of a split's test rows: numbers, or indices of classes. */
  public double[] truth(int split) {
    return data.targets(splits.get(split).test());
  }

  /** Returns its result on each split. */
  public List<Score> results(String method) {
    List<Score> results = byMethod.get(method);
    if (results == null) {
      throw InvalidInputException.of(
          "'%s' has no scores; these have: %s", method, String.join(", ", asked));
    }
    return results;
  }
}
