package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class CrossFitTest {
  private static final Matrix ROWS =
      Matrices.of(
          12,
          16,
          row -> Vectors.of(16, column -> Math.sin(0.1 * Math.pow((row + 1) * (column + 1), 1.5))));
  private static final List<String> THIRDS =
      IntStream.range(0, 12).mapToObj(row -> "block" + row / 4).toList();

  private static Cst.Builder pooled(String family) {
    return Cst.builder().wavelets(family).operator("log").aggregation("summary");
  }

  private static double[] rootMeanSquares(Matrix features, int row) {
    return Vectors.select(features.row(row), new int[] {4, 7, 10, 13});
  }

  /** The values are NumPy's, with the kernels designed once for all twelve rows. */
  @Test
  void eachPartGetsTheKernelsOfAllRowsOnTheCovarianceOfTheOtherParts() {
    Matrix fixed = pooled("diffusion").build().crossFit(ROWS, 3, THIRDS).features();
    assertThat(rootMeanSquares(fixed, 0))
        .containsExactly(
            new double[] {
              0.6297897579026788, 0.11237895918855567, 0.11148498530818138, 0.13307818384637626
            },
            within(1e-9));
    Matrix adaptive = pooled("hann-adaptive").build().crossFit(ROWS, 3, THIRDS).features();
    assertThat(rootMeanSquares(adaptive, 7))
        .containsExactly(
            new double[] {
              0.20836453216233525, 0.5990884881610987, 0.7098663230512209, 0.2990728259856084
            },
            within(1e-9));
  }

  @Test
  void newRowsGetTheTransformOfAllRows() {
    Cst cst = pooled("diffusion").build();
    Matrix plain = cst.fit(ROWS).transform(ROWS);
    assertThat(cst.crossFit(ROWS, 4).transform().transform(ROWS).toArray())
        .isDeepEqualTo(plain.toArray());
    assertThat(cst.crossFit(ROWS, 0).features().toArray()).isDeepEqualTo(plain.toArray());
    assertThat(cst.crossFit(ROWS, 4).features().columnNames()).isEqualTo(plain.columnNames());
  }

  @Test
  void aCopyOfARowDoesNotShowThatRowToItsCovariance() {
    Cst cst = pooled("diffusion").build();
    Matrix twice = cst.crossFit(Matrix.stack(List.of(ROWS, ROWS)), 100).features();
    assertThat(twice.row(17))
        .containsExactly(cst.crossFit(ROWS, 12).features().row(5), within(1e-9));
  }

  @Test
  void onlyAPlainPooledFitOfFewRowsIsAdvisedToCrossFit() {
    List<String> notes = new ArrayList<>();
    pooled("diffusion").onNote(notes::add).build().crossFit(ROWS, 3);
    pooled("diffusion").aggregation("identity").onNote(notes::add).build().fit(ROWS);
    pooled("diffusion")
        .onNote(notes::add)
        .build()
        .fit(ROWS.selectColumns(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
    assertThat(notes).isEmpty();
    pooled("diffusion").onNote(notes::add).build().fit(ROWS);
    assertThat(notes).singleElement().asString().contains("crossFit(10)");
  }

  @Test
  void partsThatLeaveNoCovarianceAreRefused() {
    Cst cst = pooled("diffusion").build();
    assertThatThrownBy(() -> cst.crossFit(ROWS, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 or more");
    assertThatThrownBy(() -> cst.crossFit(ROWS.selectRows(0, 1), 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("outside each part");
  }
}
