package org.covscatter.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Matrix;
import org.junit.jupiter.api.Test;

class LeakageTest {
  private static final Dataset DATA = Cohorts.adults(300, 8, 20, 80, 2);
  private static final Split SPLIT = Split.random(DATA, 1, 0).get(0);

  @Test
  void testRowsAndUnlabeledTargetsChangeNoFittedValueAndNoChoice() {
    double[][] rows = DATA.features().toArray();
    double[] targets = DATA.targets(DATA.allRows());
    // Gaps in every role: their fill must not depend on the test rows either.
    IntStream.range(0, 100).forEach(gap -> rows[3 * gap][gap % 8] = Double.NaN);
    Round before = Round.of(new Dataset(Matrix.of(rows), targets), SPLIT, 0, 1);
    for (int row : SPLIT.test()) {
      Arrays.setAll(rows[row], column -> 3 * rows[row][column] + column);
      targets[row] = -row;
    }
    SPLIT.unlabeled().forEach(row -> targets[row] = -1);
    Round after = Round.of(new Dataset(Matrix.of(rows), targets), SPLIT, 0, 1);
    Grid grid = new Grid(Map.of("scales", List.of("4")), true);
    Methods.create(Methods.split(Stream.of(Cohorts.ALL)), grid)
        .forEach(
            (name, method) -> {
              Method.Choice first = method.choose(before.fold());
              Method.Choice second = method.choose(after.fold());
              assertThat(second.settings()).as(name).isEqualTo(first.settings());
              assertThat(second.error()).as(name).isEqualTo(first.error());
              assertThat(second.model().predict(DATA.features()))
                  .as(name)
                  .containsExactly(first.model().predict(DATA.features()));
              assertThat(after.score(second.model()))
                  .as(name)
                  .isNotEqualTo(before.score(first.model()));
            });
  }

  @Test
  void aGapGetsTheMeanOfTheFitRowsAlone() {
    Matrix rows = Matrix.of(new double[][] {{1}, {Double.NaN}, {5}, {100}, {Double.NaN}, {1000}});
    Split split = new Split(List.of(0), List.of(1, 2), List.of(3), List.of(4, 5));
    Round round = Round.of(new Dataset(rows, new double[6]), split, 0, 1);
    assertThat(round.fold().train().rows().column(0)).containsExactly(3, 5);
    assertThat(round.test().rows().column(0)).containsExactly(3, 1000);
  }

  @Test
  void withShuffledTargetsNoMethodClearlyBeatsTheMean() {
    double[] shuffled = DATA.targets(Split.shuffled(DATA.allRows(), 3));
    Evaluation evaluation =
        Study.builder()
            .data(DATA.features(), shuffled)
            .methods(Cohorts.ALL)
            .search("scales", "4")
            .build()
            .evaluate();
    assertThat(evaluation.methods()).hasSize(10);
    for (String method : evaluation.methods()) {
      assertThat(Cohorts.mean(evaluation, method))
          .as(method)
          .isGreaterThan(0.97 * Cohorts.mean(evaluation, "mean"));
    }
  }
}
