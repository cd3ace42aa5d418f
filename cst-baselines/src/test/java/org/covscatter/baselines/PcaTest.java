package org.covscatter.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.blas.internal.RowProducts;
import org.covscatter.internal.math.Matrices;
import org.junit.jupiter.api.Test;

class PcaTest {
  private static final Spectrum SPECTRUM =
      Spectrum.of(
          Matrix.of(new double[][] {{0.6, 0.8, 0}, {-0.8, 0.6, 0}, {0, 0, 1}}),
          new double[] {4, 2, 1},
          0);

  @Test
  void scoresAreCoordinatesOnTheLeadingEigenvectors() {
    assertThat(Pca.of(SPECTRUM, 2).project(Matrix.of(new double[][] {{5, 10, 7}})).row(0))
        .containsExactly(new double[] {11, 2}, within(1e-12));
  }

  @Test
  void aligningUndoesASignFlip() {
    Pca flipped =
        Pca.of(
            Spectrum.of(Matrix.of(new double[][] {{-1, 0, 0}, {0, 1, 0}}), new double[] {2, 1}, 0),
            2);
    assertThat(flipped.alignedWith(Pca.of(SPECTRUM, 2)).components().column(0))
        .containsExactly(1, 0);
  }

  @Test
  void componentsPastTheRankCompleteAnOrthonormalBasis() {
    Spectrum thin = Spectrum.of(Matrix.of(new double[][] {{0.6, 0.8, 0}}), new double[] {1}, 0);
    Matrix basis = Pca.of(thin, 3).components();
    Matrix products = RowProducts.of(basis, basis, 1);
    for (int cell = 0; cell < 9; cell++) {
      assertThat(products.get(cell / 3, cell % 3)).isCloseTo(cell % 4 == 0 ? 1 : 0, within(1e-12));
    }
    assertThatThrownBy(() -> Pca.of(thin, 4))
        .hasMessage("4 components are more than the 3 columns");
  }

  @Test
  void fittingCentresTheRows() {
    Matrix rows = Matrix.of(new double[][] {{13, 5}, {7, 5}, {10, 6}, {10, 4}});
    assertThat(Matrices.map(Pca.fit(rows, 1).project(rows), Math::abs).column(0))
        .containsExactly(new double[] {3, 3, 0, 0}, within(1e-12));
  }
}
