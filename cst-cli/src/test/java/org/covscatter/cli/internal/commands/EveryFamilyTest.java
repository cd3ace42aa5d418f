package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Verdict;
import org.covscatter.theory.Verifier;
import org.junit.jupiter.api.Test;

/** Only this module has every built-in family, so here each gets the same number of tries. */
class EveryFamilyTest {
  private static final int TRIES =
      Boolean.getBoolean("cst.test.thorough") ? Verifier.DEFAULT_TRIES : 40;

  @Test
  void noClaimFailsOnAnyFamily() {
    List<WaveletFamily> families = Plugins.installed(WaveletFamily.class);
    // A verifier uses one core, and this is the module's longest test.
    List<Verdict> verdicts =
        families.parallelStream()
            .flatMap(
                family -> Verifier.installed().with(List.of(family)).tries(TRIES).run().stream())
            .toList();
    assertThat(verdicts).filteredOn(verdict -> verdict.status() == Verdict.Status.FAILS).isEmpty();
    assertThat(verdicts)
        .filteredOn(verdict -> verdict.claim().equals("covariance-stability"))
        .hasSameSizeAs(families)
        .allMatch(verdict -> verdict.tries() == TRIES);
  }
}
