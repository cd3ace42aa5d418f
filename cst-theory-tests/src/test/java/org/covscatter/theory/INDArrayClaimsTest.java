package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.internal.plugins.ClaimTraits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class INDArrayClaimsTest {
  static List<String> claims() {
    return Plugins.installed(Claim.class).stream()
        .filter(claim -> ClaimTraits.of(claim).isAbout(Fakes.installed("diffusion")))
        .map(Claim::name)
        .toList();
  }

  /** Diffusion meets the premises of them all. */
  @ParameterizedTest
  @MethodSource("claims")
  void eachClaimHoldsOnTheBackendIndarray(String claim) {
    Verdict verdict =
        Verifier.installed()
            .backend("indarray")
            .tries(Boolean.getBoolean("cst.test.thorough") ? 40 : 12)
            .run(Plugins.resolve(Claim.class, claim), Fakes.installed("diffusion"));
    assertThat(verdict.status()).as("%s", verdict.failure()).isEqualTo(Verdict.Status.HOLDS);
  }
}
