package org.covscatter.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFigureTest {
  private static GraphFigure figure(int size, ToDoubleBiFunction<Integer, Integer> weight) {
    return new GraphFigure(
        Matrices.of(
            size,
            size,
            i ->
                Vectors.of(
                    size, j -> i == j ? 0 : weight.applyAsDouble(Math.min(i, j), Math.max(i, j)))));
  }

  @Test
  void aGridIsAsLongAsItsTwoSides() {
    // 5 rows of 8 have 5 × 7 edges along the rows, and 4 × 8 between them.
    assertThat(
            figure(40, (i, j) -> Math.abs(i / 8 - j / 8) + Math.abs(i % 8 - j % 8) == 1 ? 1 : 0)
                .facts())
        .contains("40 columns by 67 edges", "52% of their weight", "11 steps across");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void aGraphInPiecesOrWithNoEdgeIsDrawn(int size) {
    GraphFigure pairs = figure(size, (i, j) -> i / 2 == j / 2 ? 1 : 0);
    assertThat(pairs.draw().toCsv().lines().skip(1))
        .hasSize(size)
        .allMatch(line -> line.matches("c\\d(,-?\\d[\\d.E-]*){2}"));
    assertThat(pairs.facts()).doesNotContain("NaN");
  }

  @Test
  void aTangleOfFourThousandColumnsIsASmallDrawing() {
    GraphFigure tangle = figure(4000, (i, j) -> new SplittableRandom(4000L * i + j).nextDouble());
    assertThat(tangle.draw().toString().length()).isLessThan(200_000);
    assertThat(tangle.caption()).contains("Only 6,000 edges");
  }
}
