package org.covscatter.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Gram;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A row of weight 3 must count as three copies of it. */
class WeightedRidgeTest {
  private static Matrix normal(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(rows, columns, row -> Vectors.normal(columns, random));
  }

  private static int[] copies(IntStream rows) {
    return rows.flatMap(row -> IntStream.range(0, 1 + row % 4).map(copy -> row)).toArray();
  }

  private static double[] weights(int rows) {
    return Vectors.of(rows, row -> 1 + row % 4);
  }

  /** Weights are scaled to a mean of 1, so the copies need an α that is larger by their mean. */
  @ParameterizedTest
  @CsvSource({
    "24, 3, 1, 2",
    "24, 3, 2, 2",
    "24, 3, 8, 2",
    "12, 30, 1, 2",
    "12, 30, 4, 2",
    "12, 30, 3, 1e-7",
    "24, 3, 8, 1e-9"
  })
  void aFitAndEachGroupLeftOutEqualThoseOfCopiedRows(
      int rows, int columns, int size, double alpha) {
    Matrix train = normal(rows, columns, 1);
    Matrix targets = normal(rows, 2, 2);
    Matrix others = normal(3, columns, 3);
    List<int[]> groups =
        IntStream.range(0, rows / size)
            .mapToObj(group -> IntStream.range(group * size, (group + 1) * size).toArray())
            .toList();
    RidgePath.Problem problem =
        new RidgePath.Problem(
            trace -> new double[] {alpha},
            Matrices.transpose(targets).toArray(),
            groups,
            RowWeights.of(weights(rows)));
    double[][] heldOut =
        (rows > columns
                ? RidgePath.ofFeatures(train, others, problem)
                : RidgePath.ofKernel(Gram.of(train, others), problem))
            [0];
    Ridge onCopies = Ridge.of(alpha * Vectors.mean(weights(rows)));

    int[] all = copies(IntStream.range(0, rows));
    double[] expected =
        onCopies.fit(train.selectRows(all), targets.selectRows(all), 1).predict(others).column(1);
    assertThat(Ridge.of(alpha).fit(train, targets, weights(rows), 1).predict(others).column(1))
        .containsExactly(expected, within(1e-7));
    assertThat(Arrays.copyOfRange(heldOut[1], rows, rows + 3))
        .containsExactly(expected, within(1e-7));
    for (int[] group : groups) {
      int[] rest = copies(IntStream.range(0, rows).filter(row -> row / size != group[0] / size));
      assertThat(Vectors.select(heldOut[1], group))
          .containsExactly(
              onCopies
                  .fit(train.selectRows(rest), targets.selectRows(rest), 1)
                  .predict(train.selectRows(group))
                  .column(1),
              within(1e-6));
    }
  }

  /**
   * The kernel's length follows the rows that it is given, so the copies get a width that undoes
   * that.
   */
  @Test
  void aGaussianFitEqualsThatOfCopiedRows() {
    Matrix train = normal(20, 3, 1);
    Matrix targets = normal(20, 2, 2);
    Matrix others = normal(3, 3, 3);
    int[] all = copies(IntStream.range(0, 20));
    double width =
        2
            * Gram.of(train, others).meanSquaredDistance()
            / Gram.of(train.selectRows(all), others).meanSquaredDistance();
    assertThat(
            KernelRidge.rbf(2, 1e-3).fit(train, targets, weights(20), 1).predict(others).column(0))
        .containsExactly(
            KernelRidge.rbf(width, 1e-3)
                .fit(train.selectRows(all), targets.selectRows(all), 1)
                .predict(others)
                .column(0),
            within(1e-9));
  }

  @Test
  void badWeightsAreRefused() {
    Matrix rows = normal(2, 2, 1);
    assertThatThrownBy(() -> Ridge.of(1).fit(rows, rows, new double[] {1, 0}, 1))
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> Ridge.of(1).fit(rows, rows, new double[] {1}, 1))
        .hasMessageContaining("1 weights for 2 rows");
  }
}
