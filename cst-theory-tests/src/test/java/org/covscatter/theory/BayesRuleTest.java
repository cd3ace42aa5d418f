package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.experiments.spi.PlantedRows;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With equally likely classes and normal noise, the Bayes rule names the nearest class mean. */
class BayesRuleTest {
  /**
   * One column, in which class i has the mean i × gap.
   *
   * @param names what the rule calls the class of each mean, one letter each; empty for no rule
   */
  private record Means(int classes, double gap, String names) implements PlantedTask {
    @Override
    public String name() {
      return "means";
    }

    @Override
    public PlantedRows sample(int rows, RandomGenerator random) {
      int[] truth = random.ints(rows, 0, classes).toArray();
      Matrix values =
          Matrices.of(rows, 1, row -> new double[] {truth[row] * gap + random.nextGaussian()});
      return new PlantedRows(
          values,
          Arrays.stream(truth).mapToObj(i -> "abc".substring(i, i + 1)).toList(),
          IntStream.range(0, names.isEmpty() ? 0 : rows)
              .map(
                  row ->
                      (int) Math.max(0, Math.min(classes - 1, Math.rint(values.get(row, 0) / gap))))
              .mapToObj(i -> names.substring(i, i + 1))
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, ab, HOLDS",
    "2, 50, ab, HOLDS",
    "2, 0.001, ab, HOLDS",
    "3, 1, abc, HOLDS",
    "2, 2, ba, FAILS",
    "2, 0.25, ba, FAILS",
    "2, 2, 01, FAILS",
    "3, 1, acb, FAILS",
    "3, 2, abb, FAILS",
    "2, 2, '', NOT_APPLICABLE"
  })
  void onlyARuleThatNamesTheLikeliestClassHolds(
      int classes, double gap, String names, Verdict.Status expected) {
    assertThat(
            Verifier.installed()
                .with(
                    List.of(
                        new Means(classes, gap, names), Plugins.resolve(Claim.class, "bayes-rule")))
                .seed(Long.getLong("cst.theory.seed", 1))
                .run())
        .extracting(Verdict::status)
        .containsExactly(expected);
  }
}
