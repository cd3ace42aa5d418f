package org.covscatter.experiments.internal.scores;

import com.grack.nanojson.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.RunResults;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.internal.math.Vectors;

/**
 * Each method's result on each split, and its paired differences from one of them.
 *
 * @param outcome the results, the reference's included
 * @param asked the methods that the user asked for, and that have results
 * @param reference the method that differences are taken from
 */
public record Scores(
    Dataset data,
    List<Split> splits,
    RunResults<Score> outcome,
    List<String> asked,
    String reference) {
  /**
   * One method on one split: its errors, the settings that it chose, and its predictions of the
   * test rows.
   */
  public record Score(double test, double validation, JsonObject chosen, Matrix predictions) {
    public static Score of(FittedChoice fitted) {
      Matrix predictions = fitted.split().predict(fitted.model());
      return new Score(
          Losses.error(predictions, fitted.split().test().targets()),
          fitted.choice().error(),
          new JsonObject(fitted.choice().settings()),
          predictions);
    }
  }

  /**
   * Gathers a run's scores. The reference is among its methods, whether it was asked for or not.
   */
  public static Scores of(
      Dataset data,
      List<Split> splits,
      RunResults<Score> outcome,
      List<String> asked,
      String reference) {
    List<String> scored = asked.stream().filter(outcome.results()::containsKey).toList();
    String needed = scored.isEmpty() ? asked.get(0) : reference;
    if (outcome.skipped().containsKey(needed)) {
      throw InvalidInputException.of("%s has no result: %s", needed, outcome.skipped().get(needed));
    }
    return new Scores(data, splits, outcome, scored, reference);
  }

  /** Returns the methods that have results, the reference included. */
  public List<String> methods() {
    return List.copyOf(outcome.results().keySet());
  }

  /** Returns the method with the least mean test error. */
  public String best() {
    return Least.of(methods(), method -> Vectors.mean(test(method)));
  }

  /** Returns a method's test error on each split. */
  public double[] test(String method) {
    return results(method).stream().mapToDouble(Score::test).toArray();
  }

  /**
   * Returns its error over all test predictions together, in which a large split counts for more.
   */
  public double pooled(String method) {
    double[] sizes = splits.stream().mapToDouble(split -> split.test().size()).toArray();
    return Vectors.dot(sizes, test(method)) / Arrays.stream(sizes).sum();
  }

  /** Returns its test error minus the reference's, on each split. */
  public double[] differences(String method) {
    return Vectors.plus(test(method), -1, test(reference));
  }

  /** Tests whether its mean difference from the reference could be 0. */
  public CorrectedTest significance(String method) {
    return CorrectedTest.of(
        Arrays.stream(differences(method))
            .map(difference -> Math.abs(difference) <= tie() ? 0 : difference)
            .toArray(),
        Split.testPerLearningRow(splits));
  }

  /** Counts the splits on which it beats the reference by more than rounding. */
  public long wins(String method) {
    double tie = tie();
    return Arrays.stream(differences(method)).filter(difference -> difference < -tie).count();
  }

  private double tie() {
    return 1e-9 * Vectors.mean(test(reference));
  }

  /**
   * Returns its metrics on each split, by their keys. A split on which one has no meaning has NaN.
   */
  public Map<String, double[]> metrics(String method) {
    Map<String, double[]> metrics = new LinkedHashMap<>();
    metrics.put(data.hasClasses() ? "error" : "mae", test(method));
    if (data.hasClasses()) {
      metrics.put(
          "balancedAccuracy",
          Vectors.of(splits.size(), split -> classScores(method, split).balancedAccuracy()));
    }
    if (data.classes().size() == 2) {
      metrics.put("auc", Vectors.of(splits.size(), split -> classScores(method, split).auc()));
    }
    return metrics;
  }

  /**
   * Counts its test predictions of all splits, with a row for each true class and a column for each
   * predicted one.
   */
  public long[][] confusion(String method) {
    long[][] counts = new long[data.classes().size()][data.classes().size()];
    IntStream.range(0, splits.size()).forEach(split -> classScores(method, split).addTo(counts));
    return counts;
  }

  /** Returns the true values of a split's test rows: numbers, or places among the classes. */
  public double[] truth(int split) {
    return data.targets(splits.get(split).test());
  }

  private ClassScores classScores(String method, int split) {
    return new ClassScores(
        results(method).get(split).predictions(),
        Arrays.stream(truth(split)).mapToInt(place -> (int) place).toArray());
  }

  /** Returns its result on each split. */
  public List<Score> results(String method) {
    List<Score> results = outcome.results().get(method);
    if (results == null) {
      throw InvalidInputException.of(
          "'%s' has no scores; these have: %s", method, String.join(", ", asked));
    }
    return results;
  }
}
