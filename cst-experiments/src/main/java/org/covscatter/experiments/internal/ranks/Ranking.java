package org.covscatter.experiments.internal.ranks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Methods compared over data sets (Demšar, 2006; Benavoli et al., 2016). A method is its index in
 * each set's errors.
 *
 * @param meanRanks each method's mean rank, where 1 is the best
 * @param friedmanP the p of the test of whether any methods differ
 * @param pairs the test of each two methods
 */
public record Ranking(
    int dataSets, List<Double> meanRanks, double friedmanP, List<PairTest> pairs) {
  /** The level at which a difference counts as significant. */
  public static final double LEVEL = 0.05;

  /**
   * The signed-rank test of two methods.
   *
   * @param better the one that the signed ranks favour, which need not have the better mean rank
   */
  public record PairTest(int a, int b, double p, double holmP, int better) {
    public boolean isSignificant() {
      return holmP < LEVEL;
    }
  }

  /**
   * Compares methods by their errors on one or more data sets.
   *
   * @param logarithms whether to test the differences of the errors' logarithms, since their units
   *     differ
   */
  public static Ranking of(List<double[]> errors, boolean logarithms) {
    int methods = errors.get(0).length;
    List<double[]> ranks = errors.stream().map(RankTests::ranks).toList();
    List<PairTest> plain = new ArrayList<>();
    for (int a = 0; a < methods; a++) {
      for (int b = a + 1; b < methods; b++) {
        plain.add(test(errors, a, b, logarithms));
      }
    }
    double[] adjusted = Holm.adjust(plain.stream().mapToDouble(PairTest::p).toArray());
    return new Ranking(
        errors.size(),
        IntStream.range(0, methods)
            .mapToObj(method -> ranks.stream().mapToDouble(row -> row[method]).sum() / ranks.size())
            .toList(),
        RankTests.friedman(ranks),
        IntStream.range(0, adjusted.length)
            .mapToObj(
                i -> {
                  PairTest pair = plain.get(i);
                  return new PairTest(pair.a, pair.b, pair.p, adjusted[i], pair.better);
                })
            .toList());
  }

  private static PairTest test(List<double[]> errors, int a, int b, boolean logarithms) {
    RankTests.SignedRanks test =
        RankTests.wilcoxon(
            errors.stream()
                .mapToDouble(row -> logarithms ? logRatio(row[a], row[b]) : row[a] - row[b])
                .toArray());
    return new PairTest(a, b, test.p(), Double.NaN, test.sign() > 0 ? b : a);
  }

  /**
   * An error of 0 beside one that isn't is the greatest difference there is, and all such
   * differences tie.
   */
  private static double logRatio(double a, double b) {
    if (Math.abs(a - b) <= RankTests.TIE) {
      return 0;
    }
    return Math.min(a, b) <= 0 ? Math.copySign(Double.MAX_VALUE, a - b) : Math.log(a) - Math.log(b);
  }

  /** Returns the methods by mean rank, the best first. */
  public List<Integer> order() {
    return IntStream.range(0, meanRanks.size())
        .boxed()
        .sorted(Comparator.comparing(meanRanks::get))
        .toList();
  }

  /** Returns the test of two different methods. */
  public PairTest pair(int one, int other) {
    return pairs.stream()
        .filter(pair -> pair.a == Math.min(one, other) && pair.b == Math.max(one, other))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns each longest run of two or more methods, in their {@link #order}, in which no pair
   * differs significantly.
   */
  public List<List<Integer>> runs() {
    List<Integer> order = order();
    List<List<Integer>> runs = new ArrayList<>();
    int end = 0;
    for (int start = 0; start < order.size(); start++) {
      int shortest = Math.max(end, start + 1);
      end = shortest;
      while (end < order.size() && !differsFromAny(order.get(end), order.subList(start, end))) {
        end++;
      }
      if (end > shortest) {
        runs.add(order.subList(start, end));
      }
    }
    return runs;
  }

  private boolean differsFromAny(int method, List<Integer> others) {
    return others.stream().anyMatch(other -> pair(method, other).isSignificant());
  }

  /**
   * Returns the fewest data sets on which any pair of so many methods could differ significantly.
   */
  public int fewestDataSets() {
    int sets = 1;
    // A method that wins on all of n sets has a p of 2 / 2^n.
    while (pairs.size() * Math.scalb(2.0, -sets) >= LEVEL) {
      sets++;
    }
    return sets;
  }
}
