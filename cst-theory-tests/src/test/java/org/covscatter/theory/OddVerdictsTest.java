package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.notes.VerifierNote;
import org.covscatter.theory.internal.numerics.Binomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Right plugins that are steep or dull, and claims that hold only with a probability. */
class OddVerdictsTest {
  /** The roots of the diffusion wavelets, whose squares sum to 1. */
  private static final WaveletFamily ROOT_DIFFUSION =
      Fakes.family(
          scales -> 1,
          (scales, eigenvalues) ->
              (scale, lambda) ->
                  Math.sqrt(
                      Math.max(
                          0,
                          (scale == 0 ? 1 : Math.pow(lambda, Math.pow(2, scale - 1)))
                              - (scale == scales - 1 ? 0 : Math.pow(lambda, Math.pow(2, scale))))));

  private static Verifier verifier(String claims, Plugin... plugins) {
    return Verifier.installed()
        .with(List.of(plugins))
        .with(
            Stream.of(claims.split(",")).map(name -> Plugins.resolve(Claim.class, name)).toList());
  }

  @Test
  void kernelsWithNoFiniteSlopeAreNotApplicableAndFailNothing() {
    List<Verdict> verdicts = Verifier.installed().with(List.of(ROOT_DIFFUSION)).tries(60).run();
    assertThat(verdicts).allSatisfy(verdict -> assertThat(verdict.failure()).isEmpty());
    assertThat(verdicts)
        .filteredOn(
            verdict -> verdict.missingPremises().containsValue("kernels with finite slopes"))
        .allMatch(verdict -> verdict.status() == Verdict.Status.NOT_APPLICABLE)
        .extracting(Verdict::claim)
        .containsExactly("lipschitz", "sample-rate", "wavelet-stability");
  }

  @Test
  void aJumpIsStillCaughtBesideAVerticalSlope() {
    WaveletFamily family =
        Fakes.family((scale, lambda) -> scale == 0 ? 1 + Math.sqrt(lambda) : lambda > 0.37 ? 1 : 0);
    assertThat(Fakes.verdict("lipschitz", family).failure().orElseThrow())
        .contains("near lambda = 0.37");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aSignedRootKeepsItsSymmetryAndItsGradient(long seed) {
    Nonlinearity root =
        new Nonlinearity() {
          @Override
          public String name() {
            return "root";
          }

          @Override
          public void apply(double[] values, int from, int to) {
            for (int i = from; i < to; i++) {
              values[i] = Math.copySign(Math.sqrt(Math.abs(values[i])), values[i]);
            }
          }

          @Override
          public Optional<DoubleUnaryOperator> derivative() {
            return Optional.of(x -> x == 0 ? 0 : 0.5 / Math.sqrt(Math.abs(x)));
          }
        };
    assertThat(
            verifier(
                    "permutation,gradient,derivative",
                    root,
                    Fakes.installed("hann"),
                    Fakes.installed("diffusion"))
                .seed(seed)
                .run())
        .allSatisfy(
            verdict ->
                assertThat(verdict.status()).as("%s", verdict).isEqualTo(Verdict.Status.HOLDS));
  }

  @Test
  void aSteepNonlinearityHidesNoAsymmetryAndTheEstimatorIsNotBlamed() {
    Verdict verdict =
        Fakes.verdict(
            "permutation",
            new Fakes.Rho(x -> Math.sqrt(Math.abs(x)), false),
            new Fakes.WeightedMean(
                i -> 1 + 0.1 * i, OptionalDouble.empty(), Aggregation.Symmetry.INVARIANT),
            Plugins.resolve(CovarianceEstimator.class, "ledoit-wolf"));
    assertThat(verdict.failure().orElseThrow())
        .contains("under a permutation")
        .doesNotContain("dependsOnColumnOrder");
  }

  @Test
  void kernelsThatAreAllTheSamePassWithANote() {
    Findings findings =
        verifier("frame,lipschitz", Fakes.family((scale, lambda) -> Math.exp(-lambda))).examine();
    assertThat(findings.passed()).isTrue();
    assertThat(findings.detailedNotes())
        .extracting(Note::kind)
        .containsExactly(VerifierNote.IDENTICAL_KERNELS);
    assertThat(findings.notes())
        .singleElement()
        .asString()
        .contains("h0 and h1 of the wavelet family fake are the same", "does response() use");
  }

  private record Chancy(double rate, double allowedFailureRate) implements Claim {
    @Override
    public String name() {
      return "chancy";
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return List.of(
          new Measurement(
              "the draw", new SplittableRandom(trial.sample().seed()).nextDouble(), 1 - rate, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.05, 200, HOLDS", "0.25, 0.05, 200, FAILS", "0.05, 0, 200, FAILS"})
  void aClaimIsHeldToTheFailureRateThatItDeclares(
      double rate, double allowed, int tries, Verdict.Status status) {
    Verdict verdict =
        Verifier.installed()
            .tries(tries)
            .search()
            .run(new Chancy(rate, allowed), Fakes.installed("diffusion"));
    assertThat(verdict.status()).as("%s", verdict).isEqualTo(status);
  }

  @Test
  @EnabledIfSystemProperty(
      named = "cst.test.thorough",
      matches = "true",
      disabledReason = "it draws 40,000 cases, so only -Pthorough runs it")
  void manyTriesTellARateFromOneJustAboveIt() {
    aClaimIsHeldToTheFailureRateThatItDeclares(0.05, 0.05, 20_000, Verdict.Status.HOLDS);
    aClaimIsHeldToTheFailureRateThatItDeclares(0.07, 0.05, 20_000, Verdict.Status.FAILS);
  }

  @Test
  void noFailureRateAllowsNaNOrIsOutOfRange() {
    assertThat(
            Verifier.installed()
                .run(new Chancy(Double.NaN, 0.9), Fakes.installed("diffusion"))
                .tries())
        .isEqualTo(1);
    assertThatThrownBy(
            () -> Verifier.installed().run(new Chancy(0, 1), Fakes.installed("diffusion")))
        .hasMessageContaining("must be from 0 to below 1");
  }

  /** The values are SciPy's binom.sf(k − 1, n, p). */
  @ParameterizedTest
  @CsvSource({
    "0, 10, 0.3, 1",
    "3, 3, 0.5, 0.125",
    "26, 200, 0.05, 9.038731373e-06",
    "1100, 20000, 0.05, 0.0007255429254"
  })
  void theBinomialTailIsExact(int failures, int cases, double rate, double chance) {
    assertThat(Binomial.tail(failures, cases, rate)).isCloseTo(chance, withinPercentage(1e-4));
  }
}
