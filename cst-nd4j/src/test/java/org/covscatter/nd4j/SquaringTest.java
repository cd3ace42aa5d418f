package org.covscatter.nd4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.FrameBounds;
import org.covscatter.Matrix;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;

/** Holds diffusion by repeated squaring against diffusion from the eigendecomposition. */
class SquaringTest {
  private static final WaveletFamily DIFFUSION = Plugins.resolve(WaveletFamily.class, "diffusion");

  /** Diffusion, which notes whether it was ever shown the data's own spectrum. */
  private static final class Watched implements WaveletFamily {
    final double error;
    boolean decomposed;

    Watched(double error) {
      this.error = error;
    }

    @Override
    public String name() {
      return "watched";
    }

    @Override
    public double gamma(int scales) {
      return DIFFUSION.gamma(scales);
    }

    @Override
    public boolean ignoresSpectrum() {
      return true;
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      decomposed |= eigenvalues.length >= 128;
      FilterBank bank = DIFFUSION.design(scales, eigenvalues);
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return bank.response(scale, lambda) + error;
        }

        @Override
        public Optional<FrameBounds> frameBounds() {
          return bank.frameBounds();
        }

        @Override
        public Map<Long, Double> polynomial(int scale) {
          return bank.polynomial(scale);
        }
      };
    }
  }

  @Property(tries = 40, seed = "3")
  void squaringAgreesWithTheDecomposition(
      @ForAll @IntRange(min = 128, max = 170) int columns,
      @ForAll @IntRange(min = 2, max = 11) int scales,
      @ForAll boolean inverted,
      @ForAll boolean pruned,
      @ForAll long seed) {
    Matrix rows = Fixtures.correlated(columns + 30, columns, seed);
    Watched family = new Watched(0);
    Cst cst =
        Cst.builder()
            .wavelets(family)
            .scales(scales)
            .layers(scales <= 3 ? 3 : 2)
            .operator(inverted ? "inverted" : "normalized")
            .pruning(pruned ? "energy:tau=0.1" : "none")
            .build();
    FittedCst squared = cst.fit(rows);
    Matrix features = squared.transform(rows);
    Matrix first = squared.transform(rows.selectRows(0));
    assertThat(family.decomposed).isFalse();

    FittedCst decomposed = cst.fit(rows, squared.spectrum());
    assertThat(squared.paths()).isEqualTo(decomposed.paths());
    assertThat(squared.eigenvalues()).isEqualTo(decomposed.eigenvalues());
    Fixtures.assertClose(features, decomposed.transform(rows), 1e-12);
    Fixtures.assertClose(first, features.selectRows(0), 1e-12);
  }

  @Test
  void whatSquaringWouldGetWrongOrSlowIsDecomposed() {
    Matrix rows = Fixtures.correlated(200, 130, 1);
    int[] repeated = IntStream.range(0, 130).map(column -> Math.max(column, 1)).toArray();
    // Uncorrelated columns of a Hadamard matrix, the first two with nearly the same, largest
    // variance.
    double[][] twins = new double[256][130];
    for (int row = 0; row < 256; row++) {
      for (int column = 0; column < 130; column++) {
        twins[row][column] =
            (Integer.bitCount(row & (column + 1)) % 2 == 0 ? 1 : -1)
                * (column < 2 ? 2 + column * 1e-4 : 1);
      }
    }
    assertThat(isDecomposed(Cst.builder(), 0, rows)).isFalse();
    assertThat(isDecomposed(Cst.builder(), 1e-9, rows)).as("a false polynomial").isTrue();
    assertThat(isDecomposed(Cst.builder(), 0, rows.selectColumns(repeated)))
        .as("a zero variance")
        .isTrue();
    assertThat(isDecomposed(Cst.builder().standardize(false), 0, Matrix.of(twins)))
        .as("no gap at the top")
        .isTrue();
    assertThat(isDecomposed(Cst.builder().estimator("ledoit-wolf"), 0, rows))
        .as("shrinkage")
        .isTrue();
    assertThat(isDecomposed(Cst.builder().layers(4), 0, rows)).as("a large tree").isTrue();
  }

  private static boolean isDecomposed(Cst.Builder builder, double error, Matrix rows) {
    Watched family = new Watched(error);
    builder.wavelets(family).measureEnergies(false).build().fit(rows);
    return family.decomposed;
  }
}
