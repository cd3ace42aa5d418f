package org.covscatter.experiments.internal.ranks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.covscatter.internal.math.Vectors;

/**
 * Friedman's and Wilcoxon's tests, with the ties that error rates are full of. Commons Math's
 * signed-rank test keeps zeros and ignores ties, and so gives other p-values.
 */
public final class RankTests {
  /** Scores that are no further apart than this tie. */
  public static final double TIE = 1e-9;

  private RankTests() {}

  /** Returns ranks from 1, the least value first. Values that tie share their mean rank. */
  public static double[] ranks(double[] values) {
    return Vectors.of(
        values.length,
        index -> {
          double rank = 0.5;
          for (double other : values) {
            double apart = values[index] - other;
            rank += apart > TIE ? 1 : apart >= -TIE ? 0.5 : 0;
          }
          return rank;
        });
  }

  /** Returns the p of Friedman's χ² test, corrected for ties, from each data set's ranks. */
  static double friedman(List<double[]> ranks) {
    int methods = ranks.get(0).length;
    double[] sums = new double[methods];
    double spread = 0;
    for (double[] row : ranks) {
      for (int method = 0; method < methods; method++) {
        double centred = row[method] - (methods + 1) / 2.0;
        sums[method] += centred;
        spread += centred * centred;
      }
    }
    double squares = Arrays.stream(sums).map(sum -> sum * sum).sum();
    return squares == 0
        ? 1
        : Gamma.regularizedGammaQ((methods - 1) / 2.0, (methods - 1) * squares / spread / 2);
  }

  /**
   * The result of Wilcoxon's signed-rank test.
   *
   * @param p the exact two-sided p, given the ties
   * @param sign that of the differences with the greater sum of ranks, or 0 if the sums are equal
   */
  public record SignedRanks(double p, int sign) {}

  /** Tests whether differences lie evenly around 0. Those that are 0 are dropped. */
  static SignedRanks wilcoxon(double[] differences) {
    double[] kept = Arrays.stream(differences).filter(value -> Math.abs(value) > TIE).toArray();
    // A shared rank may end in a half, so twice the ranks are whole numbers.
    int[] doubled =
        Arrays.stream(ranks(Arrays.stream(kept).map(Math::abs).toArray()))
            .mapToInt(rank -> (int) Math.rint(2 * rank))
            .toArray();
    int positive =
        IntStream.range(0, kept.length).filter(i -> kept[i] > 0).map(i -> doubled[i]).sum();
    int negative = Arrays.stream(doubled).sum() - positive;
    double[] chanceOfSum = new double[Math.min(positive, negative) + 1];
    chanceOfSum[0] = 1;
    for (int rank : doubled) {
      for (int sum = chanceOfSum.length - 1; sum >= 0; sum--) {
        chanceOfSum[sum] = (chanceOfSum[sum] + (sum >= rank ? chanceOfSum[sum - rank] : 0)) / 2;
      }
    }
    return new SignedRanks(
        Math.min(1, 2 * Arrays.stream(chanceOfSum).sum()), Integer.signum(positive - negative));
  }
}
