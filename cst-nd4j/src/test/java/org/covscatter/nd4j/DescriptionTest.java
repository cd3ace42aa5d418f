package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fitted transform says about itself. */
class DescriptionTest {
  private final Matrix rows = Fixtures.named(Fixtures.correlated(40, 12, 1));

  @Test
  void curvesAreTheKernelsOnAGridThatIsFineAtTheEndsAndInTheBulk() {
    FittedCst cst = Cst.builder().wavelets("hann:warp=false").build().fit(rows);
    FilterBank bank =
        Plugins.resolve(WaveletFamily.class, "hann:warp=false").design(4, cst.eigenvalues());
    Matrix curves = cst.responseCurves();
    double[] grid = curves.row(0);
    assertThat(grid).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(10);
    assertThat(grid[1]).isCloseTo(1e-4, within(1e-12));
    assertThat(grid[grid.length - 2]).isCloseTo(10 - 1e-4, within(1e-12));
    assertThat(grid).contains(cst.eigenvalues()[1]);
    for (int point = 1; point < grid.length; point++) {
      assertThat(grid[point] - grid[point - 1]).isLessThan(0.01 + 1e-12);
      for (int scale = 0; scale < 4; scale++) {
        assertThat(curves.get(1 + scale, point)).isEqualTo(bank.response(scale, grid[point]));
      }
    }
  }

  /** Diffusion's H₀ is I − γC/w₁. */
  @ParameterizedTest
  @ValueSource(ints = {5, 40})
  void aFilterIsItsPolynomialInTheCovariance(int count) {
    Matrix fitted = Fixtures.correlated(count, 12, 2);
    FittedCst cst = Cst.builder().wavelets("diffusion").operator("normalized").build().fit(fitted);
    double[] signal = rows.row(0);
    double[] expected = signal.clone();
    for (double[] row : cst.standardize(fitted).toArray()) {
      double weight =
          cst.gamma() / cst.spectrum().variances()[0] * Vectors.dot(row, 0, signal, 0, 12) / count;
      Arrays.setAll(expected, column -> expected[column] - weight * row[column]);
    }
    assertThat(cst.filter(0, signal)).containsExactly(expected, within(1e-12));
    assertThat(cst.fittedRows()).isEqualTo(count);
    assertThat(cst.hasColumnNames()).isFalse();
    assertThatThrownBy(() -> cst.filter(0, new double[3])).hasMessageContaining("has 3 values");
  }

  @Test
  void aComparisonMatchesNamedColumns() {
    Cst cst = Cst.builder().build();
    Matrix swapped = rows.selectColumns(1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    assertThat(cst.fit(rows).compare(cst.fit(swapped)).distance().stacked()).isLessThan(1e-12);
    assertThat(cst.fit(rows).compare(cst.fit(Matrix.of(swapped.toArray()))).distance().stacked())
        .isGreaterThan(1e-3);
    assertThat(cst.fit(rows).standardize(swapped).columnNames()).isEqualTo(rows.columnNames());
  }
}
