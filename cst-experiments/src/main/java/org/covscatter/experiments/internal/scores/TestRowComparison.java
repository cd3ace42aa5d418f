package org.covscatter.experiments.internal.scores;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.loss.ClassScores;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * Compares two methods on one split, where the only spread is that over the test rows. A group
 * counts as one unit. The result says nothing of how other train rows would have changed the
 * models.
 *
 * @param targets the test rows' targets
 * @param units the test rows of each group
 */
public record TestRowComparison(TestMetric metric, Matrix targets, List<int[]> units, long seed) {
  public static final int RESAMPLES = 2000;

  /** With fewer units, or fewer of one class, a bootstrap's interval is far too narrow. */
  public static final int FEWEST_TO_RESAMPLE = 10;

  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /** Tests the difference of the first predictions' score from the second's. */
  Significance of(Matrix first, Matrix second) {
    if (units.size() < 2) {
      return Significance.NONE;
    }
    return switch (metric) {
      case MAE -> pairedT(unitDifferences(first, second));
      case ERROR -> mcNemar(unitDifferences(first, second));
      default -> bootstrap(first, second);
    };
  }

  /** Names the test, as the subject of a sentence. */
  public String describe() {
    boolean grouped = units.size() < targets.rows();
    return switch (metric) {
      case MAE -> "a paired t-test";
      case ERROR ->
          grouped
              ? "the exact sign-flip test, which is McNemar's for groups"
              : "the exact McNemar test";
      default -> Text.format("a paired bootstrap with %,d resamples", RESAMPLES);
    };
  }

  /** Tells whether the bootstrap misses much of the spread, because some class has few units. */
  public boolean understatesSpread() {
    return (metric == TestMetric.BALANCED_ERROR || metric == TestMetric.AUC)
        && units.stream()
            .flatMap(
                unit ->
                    Arrays.stream(unit)
                        .mapToObj(row -> Matrices.largestIn(targets, row))
                        .distinct())
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()))
            .values()
            .stream()
            .anyMatch(count -> count < FEWEST_TO_RESAMPLE);
  }

  private double[] unitDifferences(Matrix first, Matrix second) {
    double[] byRow = Vectors.plus(errors(first), -1, errors(second));
    return units.stream()
        .mapToDouble(unit -> Arrays.stream(Vectors.select(byRow, unit)).sum())
        .toArray();
  }

  /** Returns each row's absolute error, or 1 for a wrong class and 0 for the right one. */
  private double[] errors(Matrix predictions) {
    return targets.columns() == 1
        ? Vectors.of(targets.rows(), row -> Math.abs(predictions.get(row, 0) - targets.get(row, 0)))
        : new ClassScores(predictions, targets).misses();
  }

  /**
   * The mean is over rows, and its standard error over units. For single rows this is the usual
   * paired t-test.
   */
  private Significance pairedT(double[] sums) {
    int count = units.size();
    double mean = Arrays.stream(sums).sum() / targets.rows();
    double spread =
        Vectors.norm(Vectors.of(count, unit -> sums[unit] - mean * units.get(unit).length));
    double standardError = spread * Math.sqrt(count / (count - 1.0)) / targets.rows();
    return standardError > 1e-12 * Math.abs(mean)
        ? Significance.ofStudent(mean, standardError, count - 1)
        : Significance.NONE;
  }

  /**
   * The interval for single rows is that of Bonett and Price (2012), which adds one disagreement
   * each way.
   */
  private Significance mcNemar(double[] sums) {
    double p = signFlipP(sums);
    if (units.size() < targets.rows()) {
      Significance overGroups = pairedT(sums);
      return new Significance(p, Math.max(-1, overGroups.low()), Math.min(1, overGroups.high()));
    }
    double rows = targets.rows() + 2.0;
    double centre = Arrays.stream(sums).sum() / rows;
    double disagreeing = (Vectors.sumOfSizes(sums, 0, sums.length) + 2) / rows;
    double margin = NORMAL_QUANTILE * Math.sqrt((disagreeing - centre * centre) / rows);
    return new Significance(p, Math.max(-1, centre - margin), Math.min(1, centre + margin));
  }

  /**
   * Returns the chance of a total at least as far from 0, if each unit's whole number had a random
   * sign.
   */
  private static double signFlipP(double[] sums) {
    Map<Integer, Long> countsBySize =
        Arrays.stream(sums)
            .mapToObj(sum -> (int) Math.abs(sum))
            .filter(size -> size > 0)
            .collect(Collectors.groupingBy(size -> size, TreeMap::new, Collectors.counting()));
    // The distribution of the sum of the positive numbers.
    double[] chances = {1};
    for (Map.Entry<Integer, Long> size : countsBySize.entrySet()) {
      BinomialDistribution positives = new BinomialDistribution(size.getValue().intValue(), 0.5);
      double[] next = new double[chances.length + size.getKey() * positives.getNumberOfTrials()];
      for (int count = 0; count <= positives.getNumberOfTrials(); count++) {
        double chance = positives.probability(count);
        for (int total = 0; total < chances.length; total++) {
          next[total + count * size.getKey()] += chance * chances[total];
        }
      }
      chances = next;
    }
    int smallerSide = (int) (chances.length - 1 - Math.abs(Arrays.stream(sums).sum())) / 2;
    return Math.min(1, 2 * Vectors.sum(chances, 0, smallerSide + 1));
  }

  private Significance bootstrap(Matrix first, Matrix second) {
    if (units.size() < FEWEST_TO_RESAMPLE) {
      return Significance.NONE;
    }
    ToDoubleFunction<double[]> firstScore = weightedScore(first);
    ToDoubleFunction<double[]> secondScore = weightedScore(second);
    SplittableRandom random = new SplittableRandom(seed);
    double[] differences =
        DoubleStream.generate(
                () -> {
                  double[] counts = new double[targets.rows()];
                  for (int draw = 0; draw < units.size(); draw++) {
                    for (int row : units.get(random.nextInt(units.size()))) {
                      counts[row]++;
                    }
                  }
                  return firstScore.applyAsDouble(counts) - secondScore.applyAsDouble(counts);
                })
            .limit(RESAMPLES)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    long smallerSide =
        Math.min(
            Arrays.stream(differences).filter(value -> value <= 0).count(),
            Arrays.stream(differences).filter(value -> value >= 0).count());
    int tail = differences.length / 40;
    return differences.length == 0
        ? Significance.NONE
        : new Significance(
            Math.min(1, 2 * (smallerSide + 1.0) / (differences.length + 1)),
            differences[tail],
            differences[differences.length - 1 - tail]);
  }

  /** Returns the score as a function of how often each row is drawn. */
  private ToDoubleFunction<double[]> weightedScore(Matrix predictions) {
    if (metric == TestMetric.RMSE) {
      double[] squares = Arrays.stream(errors(predictions)).map(error -> error * error).toArray();
      return counts -> Math.sqrt(Vectors.dot(counts, squares) / Arrays.stream(counts).sum());
    }
    ClassScores scores = new ClassScores(predictions, targets);
    return metric == TestMetric.AUC ? scores.weightedAuc() : scores.weightedBalancedError();
  }
}
