package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.covscatter.FrameBounds;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault is caught by the claim that should catch it, and the failure says what it is. */
class PlantedFaultsTest {
  private static void assertCaught(String claim, String message, Plugin... plugins) {
    Verdict verdict = Fakes.verdict(claim, plugins);
    assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILS);
    assertThat(verdict.failure().orElseThrow())
        .contains(message, "settings: ")
        .doesNotContain("threw");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hann", "hann:warp=false", "hann:overlap=12", "monic", "diffusion"})
  void aLipschitzConstantThatIsOnePercentLowIsCaught(String spec) {
    WaveletFamily family =
        Fakes.changed(
            spec,
            bank ->
                new Fakes.Undeclared(bank) {
                  @Override
                  public OptionalDouble lipschitz(int scale) {
                    return bank.lipschitz(scale).stream().map(slope -> 0.99 * slope).findFirst();
                  }
                });
    assertCaught("lipschitz", "against a bound of", family);
  }

  @Test
  void aFalseClaimOfTightnessIsCaught() {
    WaveletFamily family =
        Fakes.changed(
            "hann",
            bank ->
                new Fakes.Undeclared(
                    (scale, lambda) -> bank.response(scale, lambda) * (scale == 1 ? 0.999999 : 1)) {
                  @Override
                  public Optional<FrameBounds> frameBounds() {
                    return bank.frameBounds();
                  }
                });
    assertCaught("frame-closed-form", "the declared A", family);
  }

  @Test
  void aNarrowHoleInTheSpectrumIsCaught() {
    FilterBank bank = (scale, lambda) -> Math.max(0, scale == 0 ? 0.3 - lambda : lambda - 0.301);
    assertCaught("frame", "all filters lose at lambda = 0.300", Fakes.family(bank));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3})
  void aKernelThatJumpsIsCaughtWhereItJumps(double height) {
    FilterBank bank = (scale, lambda) -> 1 + lambda + (scale == 1 && lambda > 0.37 ? height : 0);
    assertCaught("lipschitz", "h1 near lambda = 0.37 ", Fakes.family(bank));
  }

  @Test
  void aJumpIsCaughtBehindAHugeDeclaredConstant() {
    FilterBank bank =
        new Fakes.Undeclared((scale, lambda) -> lambda > 0.37 ? 2 : 1) {
          @Override
          public OptionalDouble lipschitz(int scale) {
            return OptionalDouble.of(1e9);
          }
        };
    assertCaught("lipschitz", "(0.37", Fakes.family(bank));
  }

  @Test
  void anInfinitelySteepKernelIsCaughtIfItDeclaresASlope() {
    FilterBank bank =
        new Fakes.Undeclared((scale, lambda) -> 1 + Math.sqrt(lambda)) {
          @Override
          public OptionalDouble lipschitz(int scale) {
            return OptionalDouble.of(1e12);
          }
        };
    assertCaught("lipschitz", "vertical slopes of h0", Fakes.family(bank));
  }

  @Test
  void anExpansiveNonlinearityIsCaughtAndBreaksTheSignalBound() {
    Nonlinearity rho = new Fakes.Rho(x -> 1.001 * Math.abs(x), true);
    assertCaught("non-expansive", "|rho(", rho);
    assertCaught("signal-stability-sharp", "the features' change", rho, Fakes.installed("hann"));
  }

  @Test
  void aNonlinearityThatMovesZeroIsCaught() {
    assertCaught("non-expansive", "|rho(0)|", new Fakes.Rho(x -> 1 / (1 + Math.exp(-x)), true));
  }

  @Test
  void anAggregationThatDependsOnFeatureOrderIsCaught() {
    Aggregation tilted =
        new Fakes.WeightedMean(
            i -> 1 + 1e-4 * i, OptionalDouble.of(2), Aggregation.Symmetry.INVARIANT);
    assertCaught("permutation", "under a permutation", tilted);
  }

  @Test
  void anUnderstatedAggregationConstantIsCaughtAndBreaksTheSignalBound() {
    Aggregation mean =
        new Fakes.WeightedMean(i -> 1, OptionalDouble.of(0.999), Aggregation.Symmetry.INVARIANT);
    assertCaught("aggregation-bound", "the change of fake-mean", mean);
    assertCaught("signal-stability", "the features' change", mean);
  }

  @Test
  void aFamilyThatTearsARepeatedEigenvalueApartIsCaught() {
    WaveletFamily byRank =
        Fakes.family(
            scales -> 1,
            (scales, eigenvalues) ->
                (scale, lambda) ->
                    1
                        + scale
                            * (double)
                                Arrays.stream(eigenvalues).filter(other -> other < lambda).count());
    assertCaught(
        "permutation",
        "eigenvalues",
        byRank,
        Plugins.resolve(PruningPolicy.class, "none"),
        Plugins.resolve(CovarianceEstimator.class, "sample"));
  }

  @Test
  void aWrongPolynomialAndAWrongOrderOfZeroAreCaught() {
    WaveletFamily family =
        Fakes.changed(
            "diffusion",
            bank ->
                new Fakes.Undeclared(bank) {
                  @Override
                  public Map<Long, Double> polynomial(int scale) {
                    return scale == 1 ? Map.of(1L, 1.0, 3L, -1.0) : Map.of();
                  }

                  @Override
                  public OptionalInt zeroOrder(int scale) {
                    return scale == 1 ? OptionalInt.of(2) : OptionalInt.empty();
                  }
                });
    assertCaught("localization", "H1 on column", family);
    assertCaught("localization-limit", "from that of S^2", family);
  }

  @Test
  void anOperatorThatIsNotAffineIsCaught() {
    CovarianceOperator root =
        new CovarianceOperator() {
          @Override
          public String name() {
            return "root";
          }

          @Override
          public double[] eigenvalues(double[] shares, double gamma) {
            return Arrays.stream(shares).map(share -> gamma * Math.sqrt(share)).toArray();
          }

          @Override
          public boolean isAffine() {
            return true;
          }
        };
    assertCaught("operator-stability", "the change of the operator", root);
  }
}
