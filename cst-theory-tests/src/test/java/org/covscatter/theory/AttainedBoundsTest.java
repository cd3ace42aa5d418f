package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.StabilityBound;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bound that can be attained is attained, so that no slack hides a fault. */
class AttainedBoundsTest {
  @ParameterizedTest
  @CsvSource({
    "frame, monic",
    "frame-closed-form, hann",
    "frame-closed-form, hann-adaptive",
    "lipschitz, diffusion",
    "lipschitz, hann",
    "lipschitz, hann:warp=false",
    "lipschitz, monic",
    "localization, diffusion",
    "wavelet-stability, diffusion",
    "path-stability, hann",
    "covariance-stability-sharp, hann",
    "pruning-stability, hann",
    "signal-stability, hann"
  })
  void someCaseComesWithinAThousandthOfTheBound(String claim, String wavelets) {
    // The cases that attain a bound are rare, so none are spent on other estimators and
    // aggregations.
    Verdict verdict =
        Fakes.verdict(
            claim,
            Fakes.installed(wavelets),
            Plugins.resolve(CovarianceEstimator.class, "sample"),
            Plugins.resolve(Aggregation.class, "identity"));
    assertThat(verdict.worstRatio().orElseThrow()).isBetween(0.999, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "mean", "moments", "norm", "quantiles"})
  void eachAggregationAttainsItsConstantOnSeveralColumns(String spec) {
    Claim claim = Plugins.resolve(Claim.class, "aggregation-bound");
    Verdict verdict =
        Verifier.installed()
            .with(List.of(Plugins.resolve(Aggregation.class, spec)))
            .run(
                new Fakes.Check(
                    trial -> trial.sample().columns() < 5 ? List.of() : claim.check(trial)),
                Fakes.installed("hann"));
    assertThat(verdict.worstRatio().orElseThrow()).isBetween(0.999, 1.0);
  }

  @Test
  void hannAttainsTheSharpSignalBoundOnADeepTree() {
    Matrix rows = new Sample(40, 9, Sample.Shape.CORRELATED, 1, 1).matrix();
    FittedCst fitted =
        Cst.builder().wavelets("hann").scales(5).layers(4).standardize(false).build().fit(rows);
    Matrix signal = rows.selectRows(0);
    double gain =
        Matrices.frobenius(fitted.transform(signal).toArray())
            / Matrices.frobenius(signal.toArray());
    assertThat(gain).isCloseTo(Math.sqrt(1 + 9 / 8.0 + 81 / 64.0 + 729 / 512.0), within(1e-12));
    assertThat(fitted.certificates().signalBound().orElseThrow().sharp())
        .isCloseTo(gain, within(1e-12));
  }

  @Test
  void theSharpSignalBoundIsTenTimesBelowThePapersOnItsLargestTree() {
    Matrix rows = new Sample(40, 9, Sample.Shape.CORRELATED, 1, 1).matrix();
    StabilityBound bound =
        Cst.builder()
            .wavelets("diffusion")
            .scales(7)
            .layers(4)
            .build()
            .fit(rows)
            .certificates()
            .signalBound()
            .orElseThrow();
    // B = h₀(0) = 1, so they are √(1 + 7 + 49 + 343) and √4.
    assertThat(bound.paper()).isCloseTo(20, within(1e-12));
    assertThat(bound.sharp()).isCloseTo(2, within(1e-12));
  }
}
