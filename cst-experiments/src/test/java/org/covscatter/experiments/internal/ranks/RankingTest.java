package org.covscatter.experiments.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void theSignedRankTestCountsEveryPatternOfSigns() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] differences =
          random.ints(1 + trial % 11, -3, 5).mapToDouble(step -> step * 0.1).toArray();
      double[] kept = Arrays.stream(differences).filter(value -> value != 0).toArray();
      double[] ranks =
          new NaturalRanking()
              .rank(
                  kept.length == 0 ? new double[1] : Arrays.stream(kept).map(Math::abs).toArray());
      double observed =
          Math.abs(
              IntStream.range(0, kept.length)
                  .mapToDouble(i -> Math.copySign(ranks[i], kept[i]))
                  .sum());
      long asExtreme =
          IntStream.range(0, 1 << kept.length)
              .filter(
                  signs ->
                      Math.abs(
                              IntStream.range(0, kept.length)
                                  .mapToDouble(i -> (signs >> i & 1) == 0 ? ranks[i] : -ranks[i])
                                  .sum())
                          >= observed)
              .count();
      assertThat(RankTests.wilcoxon(differences).p())
          .isCloseTo(asExtreme / Math.pow(2, kept.length), within(1e-14));
    }
  }

  @Test
  void scoresWithinRoundingShareTheirRank() {
    assertThat(RankTests.ranks(new double[] {0.3, 0.1 + 0.2, 0.1, 0.4}))
        .containsExactly(2.5, 2.5, 1, 4);
  }

  @Test
  void oneOrderOnEverySetGivesFriedmansGreatestStatistic() {
    // χ² is n (k − 1), and with two degrees of freedom its p is exp(−χ² / 2).
    assertThat(Ranking.of(Collections.nCopies(7, new double[] {1, 2, 3}), false).friedmanP())
        .isCloseTo(Math.exp(-7), within(1e-15));
    assertThat(Ranking.of(Collections.nCopies(7, new double[] {1, 1, 1}), false).friedmanP())
        .isEqualTo(1);
  }

  @Test
  void underATrueNullWithTiesAtMostOneSuiteInTwentyHasASignificantPair() {
    SplittableRandom random = new SplittableRandom(0);
    int suites = 2000;
    for (int[] size : new int[][] {{2, 12}, {3, 30}, {6, 20}}) {
      int significant = 0;
      for (int suite = 0; suite < suites; suite++) {
        List<double[]> errors = new ArrayList<>();
        for (int set = 0; set < size[1]; set++) {
          int rows = 10 + 10 * random.nextInt(3);
          double rate = 0.3 * random.nextDouble();
          errors.add(
              Vectors.of(
                  size[0],
                  method ->
                      random.doubles(rows).filter(draw -> draw < rate).count() / (double) rows));
        }
        significant +=
            Ranking.of(errors, false).pairs().stream().anyMatch(Ranking.PairTest::isSignificant)
                ? 1
                : 0;
      }
      assertThat(significant).as("%d methods", size[0]).isBetween(1, suites / 20);
    }
  }

  @Test
  void theFewestDataSetsAreThoseOnWhichACleanSweepIsSignificant() {
    for (int methods : new int[] {2, 3, 12}) {
      double[] errors = Vectors.of(methods, method -> method);
      int fewest = Ranking.of(List.of(errors), false).fewestDataSets();
      assertThat(Ranking.of(Collections.nCopies(fewest, errors), false).pairs())
          .allMatch(pair -> pair.isSignificant() && pair.better() == pair.a());
      assertThat(Ranking.of(Collections.nCopies(fewest - 1, errors), false).pairs())
          .noneMatch(Ranking.PairTest::isSignificant);
    }
  }

  @Test
  void theTestOfLogarithmsIgnoresEachSetsUnitAndTakesAnErrorOfZero() {
    List<double[]> errors =
        List.of(
            new double[] {1, 2},
            new double[] {1, 3},
            new double[] {0, 4},
            new double[] {0, 0},
            new double[] {1100, 1000});
    // The one loss has the least of four ranks, so 2 of the 16 patterns are as extreme on its side.
    assertThat(Ranking.of(errors, true).pair(0, 1).p()).isEqualTo(4 / 16.0);
  }

  @Test
  void barsCoverTheLongestRunsWithoutASignificantPair() {
    Set<String> differing = Set.of("02", "03", "04", "14", "24", "34");
    List<Ranking.PairTest> pairs = new ArrayList<>();
    for (int a = 0; a < 5; a++) {
      for (int b = a + 1; b < 5; b++) {
        pairs.add(new Ranking.PairTest(a, b, 0, differing.contains("" + a + b) ? 0.01 : 1, a));
      }
    }
    assertThat(new Ranking(30, List.of(1.0, 2.0, 3.0, 4.0, 5.0), 0, pairs).runs())
        .containsExactly(List.of(0, 1), List.of(1, 2, 3));
  }
}
