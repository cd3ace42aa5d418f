package org.covscatter.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;

class RowSamplerTest {
  private static int[] of(int rows, IntUnaryOperator value) {
    return IntStream.range(0, rows).map(value).toArray();
  }

  @Property(tries = 100, seed = "1")
  void foldsKeepGroupsWholeAndSpreadEachClassOfACyclingTable(
      @ForAll @IntRange(min = 2, max = 7) int classes,
      @ForAll @IntRange(min = 2, max = 6) int count,
      @ForAll long seed) {
    int rows = classes * count * 6;
    int[] groups = of(rows, row -> row % (rows / 2));
    List<int[]> folds = new RowSampler(of(rows, row -> row % classes), groups).folds(count, seed);
    assertThat(folds.stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(of(rows, row -> row));
    assertThat(folds)
        .hasSize(count)
        .allSatisfy(
            fold -> {
              assertThat(Arrays.stream(fold).map(row -> groups[row]).distinct().count())
                  .isEqualTo(fold.length / 2);
              assertThat(
                      Arrays.stream(fold)
                          .boxed()
                          .collect(
                              Collectors.groupingBy(row -> row % classes, Collectors.counting()))
                          .values())
                  .hasSize(classes)
                  .containsOnly(6L);
            });
  }

  @Property(tries = 100, seed = "1")
  void aSampleKeepsEveryClassHoweverSmallItIs(
      @ForAll @IntRange(min = 1, max = 300) int most,
      @ForAll @IntRange(min = 1, max = 40) int rare,
      @ForAll long seed) {
    int[] classes = of(500, row -> Math.max(0, rare - row));
    int[] sample = new RowSampler(classes, of(500, row -> row)).sample(most, seed);
    assertThat(sample).hasSize(Math.max(most, rare + 1)).isSorted().doesNotHaveDuplicates();
    assertThat(Arrays.stream(sample).map(row -> classes[row]).distinct().count())
        .isEqualTo(rare + 1);
  }

  @Property(tries = 50, seed = "1")
  void aSampleGivesEachGroupItsShareAndKeepsAllOfARareClass(@ForAll long seed) {
    int[] sample =
        new RowSampler(of(1006, row -> row / 1000), of(1006, row -> row / 100)).sample(106, seed);
    assertThat(
            Arrays.stream(sample)
                .boxed()
                .collect(Collectors.groupingBy(row -> row / 100, Collectors.counting()))
                .values())
        .containsExactly(10L, 10L, 10L, 10L, 10L, 10L, 10L, 10L, 10L, 10L, 6L);
  }

  @Test
  void rowsInTimeOrderAreCutIntoConsecutiveFolds() {
    assertThat(RowSampler.of(6).consecutiveFolds(3, new double[] {5, 0, 4, 1, 3, 2}))
        .containsExactly(new int[] {1, 3}, new int[] {4, 5}, new int[] {0, 2});
  }

  @Test
  void copiesOfARowAreFoundWhateverTheSignOfTheirZeros() {
    RowIndex index =
        new RowIndex(
            Matrix.of(
                new double[][] {{1, 0}, {0, 1}, {1, -0.0}, {Double.NaN, 1}, {Double.NaN, 1}}));
    assertThat(index.firstCopies()).containsExactly(0, 1, 0, 3, 3);
    assertThat(index.indexOf(new double[] {0, 1})).isOne();
    assertThat(index.indexOf(new double[] {1, 1})).isEqualTo(-1);
  }
}
