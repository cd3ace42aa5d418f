package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;

/** Only this module has every built-in family, so here each gets the same number of tries. */
class EveryFamilyTest {
  private static final int TRIES =
      Boolean.getBoolean("cst.test.thorough") ? Verifier.DEFAULT_TRIES : 40;

  /** The families whose kernels follow the spectrum. */
  private static final Set<String> ADAPTIVE = Set.of("hann-adaptive", "heat-bands", "monic");

  private static boolean meetsPremise(String claim, String family) {
    return switch (claim) {
      case "wavelet-stability", "sample-rate" -> !ADAPTIVE.contains(family);
      case "ignores-spectrum" -> !ADAPTIVE.contains(family) && !family.equals("hann");
      case "localization" -> family.equals("diffusion");
      case "localization-limit" ->
          Set.of("abspline", "diffusion", "itersine", "monic", "ricker").contains(family);
      case "frame-closed-form" ->
          !Set.of("abspline", "monic", "ricker", "whitening").contains(family);
      default -> true;
    };
  }

  @Test
  void everyClaimHoldsOnEveryFamilyThatMeetsItsPremise() {
    List<WaveletFamily> families = Plugins.installed(WaveletFamily.class);
    // A verifier uses one core, and this is the module's longest test.
    List<Verdict> verdicts =
        families.parallelStream()
            .flatMap(
                family -> Verifier.installed().with(List.of(family)).tries(TRIES).run().stream())
            .toList();
    assertThat(verdicts)
        .allSatisfy(
            verdict ->
                assertThat(verdict.status())
                    .isEqualTo(
                        meetsPremise(verdict.claim(), Spec.parse(verdict.wavelets()).name())
                            ? Verdict.Status.HOLDS
                            : Verdict.Status.NOT_APPLICABLE));
    assertThat(verdicts)
        .filteredOn(verdict -> verdict.claim().equals("covariance-stability"))
        .hasSameSizeAs(families)
        .allMatch(verdict -> verdict.tries() == TRIES);
  }
}
