package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import org.covscatter.Cst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
  private static final WaveletFamily HANN = Fakes.installed("hann");

  private static Verdict run(Function<Trial, List<Measurement>> body) {
    return Verifier.installed().run(new Fakes.Check(body), HANN);
  }

  @Test
  void aCounterexampleShrinksToTheSmallestThatFails() {
    Verdict verdict = run(trial -> List.of(new Measurement("N", trial.sample().columns(), 2, 0)));
    assertThat(verdict.failure().orElseThrow())
        .startsWith("N is 3.0")
        .contains(
            "--scales 3 --layers 1 --operator inverted --nonlinearity abs",
            "2 rows x 3 columns, correlated, scale 1e+00",
            "\n  [");
  }

  @Test
  void aClaimThatTooFewCasesMeetFails() {
    Verdict verdict =
        run(
            trial ->
                trial.sample().columns() < 18 ? List.of() : List.of(new Measurement("x", 0, 1, 0)));
    assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILS);
    assertThat(verdict.cases()).isBetween(1, 19);
    assertThat(verdict.failure().orElseThrow()).contains("of 200 cases met the condition");
  }

  @ParameterizedTest
  @CsvSource({"NaN, 1", "0, NaN", "0, Infinity"})
  void aMeasurementThatIsNoNumberFailsAmongGoodOnes(double value, double bound) {
    Verdict verdict =
        run(
            trial ->
                List.of(new Measurement("good", 1, 1, 0), new Measurement("bad", value, bound, 0)));
    assertThat(verdict.failure().orElseThrow()).startsWith("bad");
  }

  @Test
  void oneTryIsNotCalledVacuousByBadLuck() {
    Claim conditional = Plugins.resolve(Claim.class, "pruning-stability");
    for (int seed = 0; seed < 20; seed++) {
      assertThat(Verifier.installed().seed(seed).tries(1).run(conditional, HANN).status())
          .isEqualTo(Verdict.Status.HOLDS);
    }
  }

  @Test
  void theSeedDecidesTheVerdict() {
    Verifier verifier =
        Verifier.installed()
            .tries(20)
            .with(List.of(HANN, Plugins.resolve(Claim.class, "covariance-stability")));
    assertThat(verifier.seed(5).run()).isEqualTo(verifier.seed(5).run());
    assertThat(verifier.seed(5).run().get(0).worstRatio())
        .isNotEqualTo(verifier.seed(6).run().get(0).worstRatio());
  }

  @Test
  void aClaimCanNarrowItsCases() {
    Claim wide =
        new Claim() {
          @Override
          public String name() {
            return "wide";
          }

          @Override
          public Arbitrary<Trial> trials(Arbitrary<Trial> usual) {
            return usual.filter(trial -> trial.sample().rows() < trial.sample().columns());
          }

          @Override
          public List<Measurement> check(Trial trial) {
            return List.of(
                new Measurement(
                    "rank", trial.fit().spectrum().rank(), trial.sample().columns() - 2, 0));
          }
        };
    Verifier sampled =
        Verifier.installed().with(List.of(Plugins.resolve(CovarianceEstimator.class, "sample")));
    assertThat(sampled.run(wide, HANN).status()).isEqualTo(Verdict.Status.HOLDS);
  }

  @Test
  void scalesThatAFamilyRefusesAreNotDrawn() {
    Verdict verdict = Fakes.verdict("frame", Fakes.installed("hann:overlap=20"));
    assertThat(verdict.status()).isEqualTo(Verdict.Status.HOLDS);
    assertThat(verdict.cases()).isEqualTo(200);
    assertThat(Fakes.verdict("frame", Fakes.installed("hann:overlap=33")).failure().orElseThrow())
        .contains("refuses every number of scales");
  }

  @Test
  void aFamilyThatGivesNanOrThrowsFails() {
    assertThat(
            Fakes.verdict("frame", Fakes.family((scale, lambda) -> Math.sin(lambda) / lambda))
                .failure()
                .orElseThrow())
        .contains("h0(0.0) = NaN");
    WaveletFamily needsThree =
        Fakes.family(scales -> 1, (scales, eigenvalues) -> (scale, lambda) -> 1 + eigenvalues[2]);
    assertThat(Fakes.verdict("frame", needsThree).failure().orElseThrow())
        .contains("ArrayIndexOutOfBounds", "x 1 columns");
    WaveletFamily broken =
        Fakes.family(
            scales -> 1,
            (scales, eigenvalues) -> {
              throw new IllegalStateException("broken");
            });
    assertThat(Fakes.verdict("frame", broken).failure().orElseThrow()).contains("broken");
    assertThat(Fakes.verdict("localization", broken).failure().orElseThrow()).contains("broken");
  }

  @Test
  void aPluginThatLacksAPremiseIsLeftOutAndNamed() {
    Nonlinearity square = new Fakes.Rho(x -> x * x, false);
    Verdict alone = Fakes.verdict("signal-stability", square);
    assertThat(alone.status()).isEqualTo(Verdict.Status.NOT_APPLICABLE);
    assertThat(alone.missingPremises())
        .containsExactly(
            Map.entry("nonlinearity fake-rho", "a declaration that it is non-expansive"));
    Verdict mixed =
        Fakes.verdict("signal-stability", square, Plugins.resolve(Nonlinearity.class, "relu"));
    assertThat(mixed.status()).isEqualTo(Verdict.Status.HOLDS);
    assertThat(mixed.missingPremises()).isEqualTo(alone.missingPremises());
  }

  @Test
  void honestPluginsThatDeclareNothingKeepThePermutationClaim() {
    Aggregation mean =
        new Fakes.WeightedMean(i -> 1, OptionalDouble.empty(), Aggregation.Symmetry.INVARIANT);
    assertThat(
            Fakes.verdict("permutation", new Fakes.Rho(x -> 1 / (1 + Math.exp(-x)), false), mean)
                .failure())
        .isEmpty();
  }

  @Test
  void aNonlinearityThatRoundsAbsolutelyRaisesNoFalseAlarm() {
    Nonlinearity softplus =
        new Fakes.Rho(x -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))) - Math.log(2), true);
    for (String claim :
        List.of("non-expansive", "path-stability", "signal-stability-sharp", "permutation")) {
      assertThat(Fakes.verdict(claim, softplus).failure()).as(claim).isEmpty();
    }
  }

  @Test
  void onlyTheClaimsWhosePremisesAFamilyLacksAreNotApplicable() {
    Map<String, List<String>> skipped =
        Verifier.installed().tries(1).run().stream()
            .filter(verdict -> verdict.status() == Verdict.Status.NOT_APPLICABLE)
            .collect(
                Collectors.groupingBy(
                    Verdict::claim,
                    Collectors.mapping(
                        verdict -> Spec.parse(verdict.wavelets()).name(), Collectors.toList())));
    assertThat(skipped)
        .isEqualTo(
            Map.of(
                "frame-closed-form", List.of("monic"),
                "ignores-spectrum", List.of("hann", "hann-adaptive", "heat-bands", "monic"),
                "localization", List.of("hann", "hann-adaptive", "heat-bands", "monic"),
                "localization-limit", List.of("hann", "hann-adaptive", "heat-bands"),
                "sample-rate", List.of("hann-adaptive", "heat-bands", "monic"),
                "wavelet-stability", List.of("hann-adaptive", "heat-bands", "monic")));
  }

  @Test
  void casesReachEveryPluginAndEveryKindOfTrouble() {
    List<Trial> trials = new ArrayList<>();
    run(
        trial -> {
          trials.add(trial);
          return List.of(new Measurement("x", 0, 1, 0));
        });
    String described = trials.toString();
    for (Class<? extends Plugin> kind : PluginSet.VARIED_KINDS) {
      Plugins.installed(kind)
          .forEach(plugin -> assertThat(described).contains(" " + plugin.name()));
    }
    assertThat(described)
        .contains(
            "tau=0.5",
            "perturbation: 1e-12",
            "perturbation: 1e+01",
            "probes: 1\n",
            "probes: 200",
            "--layers 4");
    List<Sample> samples = trials.stream().map(Trial::sample).toList();
    assertThat(samples).extracting(Sample::shape).contains(Sample.Shape.values());
    assertThat(samples).extracting(Sample::scale).contains(1e-6, 1e6);
    assertThat(samples)
        .anyMatch(sample -> sample.columns() == 1)
        .anyMatch(sample -> sample.rows() < sample.columns());
  }

  @Test
  void repeatedEigenvaluesAreEqualToRounding() {
    Matrix rows = new Sample(30, 12, Sample.Shape.REPEATED_EIGENVALUES, 1, 4).matrix();
    double[] variances = Cst.builder().standardize(false).build().fit(rows).spectrum().variances();
    assertThat(IntStream.range(1, 12).filter(i -> variances[i - 1] - variances[i] < 1e-14).count())
        .isBetween(4L, 10L);
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> Verifier.installed().tries(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("1 or more");
    assertThatThrownBy(() -> Verifier.installed().with(List.<Plugin>of(() -> "odd")))
        .hasMessageContaining("odd is not a kind");
  }

  @Test
  void progressMovesWithEachCase() {
    List<Double> shares = new ArrayList<>();
    Verifier.installed()
        .with(
            List.of(
                Plugins.resolve(Claim.class, "frame"),
                Plugins.resolve(WaveletFamily.class, "hann")))
        .tries(20)
        .examine(shares::add);
    assertThat(shares).hasSizeGreaterThan(20).isSorted().endsWith(1.0);
  }

  @Test
  void givenScalesAndLayersAreThoseOfEveryCase() {
    Set<List<Integer>> shapes = ConcurrentHashMap.newKeySet();
    Claim watching =
        new Claim() {
          @Override
          public String name() {
            return "watching";
          }

          @Override
          public List<Measurement> check(Trial trial) {
            Settings settings = trial.fit().settings();
            shapes.add(List.of(settings.scales(), settings.layers()));
            return List.of(new Measurement("nothing", 0, 1, 0));
          }
        };
    Verifier.installed().scales(5).layers(3).tries(20).run(watching, HANN);
    assertThat(shapes).containsExactly(List.of(5, 3));
  }
}
