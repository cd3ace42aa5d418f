package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the paper's statements are false as printed. */
class CounterexamplesTest {
  private static Spectrum diagonal(double... variances) {
    double[][] axes = new double[variances.length][];
    Arrays.setAll(axes, i -> Vectors.basis(variances.length, i));
    return Spectrum.of(Matrix.of(axes), variances, 0);
  }

  /** The condition compares squared norms with τ, so it is tried with pruning at τ and at √τ. */
  @ParameterizedTest
  @CsvSource({"0.745, 0.745", "0.555025, 0.745"})
  void propositionOneAsPrintedLetsTheTreesDiffer(double printedTau, double pruningTau) {
    Cst cst =
        Cst.builder()
            .wavelets("diffusion")
            .scales(2)
            .layers(2)
            .operator("normalized")
            .pruning("energy:tau=" + pruningTau)
            .standardize(false)
            .build();
    Matrix rows = Matrix.of(new double[][] {{0, 1}, {0, -1}});
    FittedCst exact = cst.fit(rows, diagonal(1, 0.5));
    FittedCst estimated = cst.fit(rows, diagonal(1, 0.52));
    double delta = exact.compare(estimated).distance().largest();
    double upper = Math.max(exact.frameBounds().upper(), estimated.frameBounds().upper());
    assertThat(delta).isCloseTo(0.01, within(1e-14));

    // At ℓ = 0 with ‖x‖ = 1, the printed condition is |‖Hⱼx‖² − τ| > (Δ/B)²·B.
    for (int scale = 0; scale < 2; scale++) {
      assertThat(Math.abs(exact.energies().get(TreePath.of(scale)) - printedTau))
          .isGreaterThan(delta * delta / upper);
    }
    assertThat(exact.paths()).containsExactly(TreePath.ROOT, TreePath.of(0));
    assertThat(estimated.paths()).containsExactly(TreePath.ROOT);
    // The corrected one, |‖Hⱼx‖ − τ| > Δ, is not met.
    assertThat(Math.sqrt(exact.energies().get(TreePath.of(0))) - pruningTau).isBetween(0.0, delta);
  }

  @ParameterizedTest
  @CsvSource({"4, 3, 4.4, 0.1", "12, 12, 9e8, 0.5e8"})
  void theHannLipschitzFormulaFailsUnderWarping(
      int scales, int overlap, double slope, double precision) {
    double formula = Math.PI * (scales + 1 - overlap) / (overlap * 10);
    assertThat(steepest("hann:warp=false,overlap=" + overlap, scales))
        .isCloseTo(formula, withinPercentage(0.01));
    assertThat(steepest("hann:overlap=" + overlap, scales))
        .isCloseTo(slope, within(precision))
        .isGreaterThan(20 * formula);
  }

  private static double steepest(String spec, int scales) {
    FilterBank bank = Fakes.installed(spec).design(scales, new double[] {0, 10});
    double steepest = 0;
    for (double high = 10; high > 1e-13; high *= 0.998) {
      for (int scale = 0; scale < scales; scale++) {
        double rise = bank.response(scale, high) - bank.response(scale, 0.998 * high);
        steepest = Math.max(steepest, (Math.abs(rise) - 1e-14) / (0.002 * high));
      }
    }
    return steepest;
  }

  /** From n samples, the two eigenvalues that are truly equal come out about 1/√n apart. */
  @Test
  void monicGrowsLessStableWithMoreSamplesWhenTheTwoLargestEigenvaluesMeet() {
    for (double gap : new double[] {1e-2, 1e-3, 1e-4}) {
      assertThat(distance("monic", gap)).isGreaterThan(0.1 / gap);
      assertThat(distance("diffusion", gap)).isLessThan(gap);
    }
  }

  private static double distance(String wavelets, double gap) {
    Cst cst =
        Cst.builder().wavelets(wavelets).operator("inverted").onWarning(warning -> {}).build();
    Matrix rows = new Sample(5, 4, Sample.Shape.CORRELATED, 1, 1).matrix();
    return cst.fit(rows, diagonal(1, 1, 0.4, 0.1))
        .compare(cst.fit(rows, diagonal(1, 1 - gap, 0.4, 0.1)))
        .distance()
        .largest();
  }
}
