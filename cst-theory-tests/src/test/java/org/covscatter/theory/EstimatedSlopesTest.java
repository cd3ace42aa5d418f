package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import org.covscatter.Certificates;
import org.covscatter.Cst;
import org.covscatter.Lipschitz;
import org.covscatter.Matrix;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A family that declares no Lipschitz constants gets estimates that are safe and close. */
class EstimatedSlopesTest {
  @ParameterizedTest
  @ValueSource(strings = {"diffusion", "hann", "hann:overlap=12", "hann-adaptive", "monic"})
  void noKernelIsSteeperThanItsEstimate(String spec) {
    assertThat(
            Verifier.installed()
                .tries(50)
                .run(
                    Plugins.resolve(Claim.class, "lipschitz"),
                    Fakes.changed(spec, Fakes.Undeclared::new))
                .failure())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"hann, 4", "hann, 9", "hann:overlap=12, 12", "hann:warp=false, 6"})
  void estimatesAreTheExactConstantsPlusTheMargin(String spec, int scales) {
    Matrix rows = new Sample(20, 5, Sample.Shape.CORRELATED, 1, 1).matrix();
    Cst.Builder builder = Cst.builder().scales(scales);
    Certificates exact = builder.wavelets(spec).build().fit(rows).certificates();
    Certificates estimated =
        builder
            .wavelets(Fakes.changed(spec, Fakes.Undeclared::new))
            .build()
            .fit(rows)
            .certificates();
    for (int scale = 1; scale < scales; scale++) {
      Lipschitz estimate = estimated.lipschitz().get(scale).orElseThrow();
      assertThat(estimate.estimated()).isTrue();
      assertThat(estimate.value() / exact.lipschitz().get(scale).orElseThrow().value())
          .isBetween(1.0, 1 + Lipschitz.MARGIN + 1e-9);
    }
  }
}
