package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The verifier raises no false alarm. */
class UnusualPluginsTest {
  @Test
  void pluginsThatAreOddButRightPass() {
    List<Verdict> verdicts =
        Verifier.installed()
            .with(UnusualPlugins.others())
            .with(List.of(UnusualPlugins.tents(), UnusualPlugins.dipped()))
            .tries(Boolean.getBoolean("cst.test.thorough") ? Verifier.DEFAULT_TRIES : 40)
            .run();
    assertThat(verdicts).isNotEmpty().allSatisfy(each -> assertThat(each.failure()).isEmpty());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void anEstimatorThatWidensSmallGapsKeepsItsSymmetry(long seed) {
    Verdict verdict =
        Verifier.installed()
            .with(List.of(new UnusualPlugins.RootVariances()))
            .seed(seed)
            .run(Plugins.resolve(Claim.class, "permutation"), Fakes.installed("hann"));
    assertThat(verdict.status()).as(verdict.toString()).isEqualTo(Verdict.Status.HOLDS);
  }

  @Test
  void anEstimatorThatNeedsTheColumnsOrderIsExcusedOnlyIfItSaysSo() {
    assertThat(Fakes.verdict("permutation", new UnusualPlugins.Reversed(false)).failure())
        .hasValueSatisfying(text -> assertThat(text).contains("declare dependsOnColumnOrder"));
    Verdict declared = Fakes.verdict("permutation", new UnusualPlugins.Reversed(true));
    assertThat(declared.status()).isEqualTo(Verdict.Status.NOT_APPLICABLE);
    assertThat(declared.missingPremises())
        .containsValue("indifference to the order of the columns");
  }
}
