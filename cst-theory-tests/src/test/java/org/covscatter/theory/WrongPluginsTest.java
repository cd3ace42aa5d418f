package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each wrong plugin fails the claim that names its mistake. */
class WrongPluginsTest {
  /** Tests the plugin in its role, and with diffusion unless it is a family. */
  private static Verifier verifier(String plugin, String claim) throws Exception {
    Plugin wrong =
        Class.forName("org.covscatter.theory." + plugin)
            .asSubclass(Plugin.class)
            .getConstructor()
            .newInstance();
    return Verifier.installed()
        .with(List.of(wrong, Plugins.resolve(Claim.class, claim)))
        .with(wrong instanceof WaveletFamily ? List.of() : List.of(Fakes.installed("diffusion")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WrongFamilies$ReadsTheSpectrum | ignores-spectrum | declares ignoresSpectrum(), but
          WrongPlugins$Shrinks | keeps-sample | declares keepsSample(), but
          WrongPlugins$Squashes | keeps-signal | declares keepsSignal(), but
          WrongPlugins$DropsWeakBranches | keeps-all | declares keepsAll(), but
          WrongPlugins$GentlyCurved | affine | declares isAffine(), but
          WrongPlugins$ThresholdOnSquares | threshold | declares threshold(), but
          WrongFamilies$TouchingWindows | frame | all filters lose at lambda = 0.
          WrongFamilies$Notched | frame | all filters lose at lambda = 0.4321 is
          WrongFamilies$UndefinedAtZero | frame | h0(0.0) = NaN
          WrongFamilies$PeakAboveItsFrameBound | frame-closed-form | the gain at lambda = 0.3141 is 1.01
          WrongFamilies$JumpBehindAConstant | lipschitz | of h1 near lambda = 0.618 (
          WrongFamilies$TinyJump | lipschitz | of h1 near lambda = 0.618 (
          WrongFamilies$SpikeBehindAConstant | lipschitz | h1(0.707
          WrongFamilies$CompletedBySubtraction | lipschitz | likely cancellation
          WrongFamilies$ScalesInAField | repeatable | when another fit comes between
          WrongFamilies$CachesItsFirstSpectrum | repeatable | with what it was asked first
          WrongFamilies$CachesItsFirstTop | repeatable | with what it was asked first
          WrongFamilies$CachesInAStaticField | repeatable | with what it was asked first
          WrongFamilies$CachesByScales | repeatable | with what it was asked first
          WrongFamilies$Drifts | repeatable | family wrong keeps state
          WrongPlugins$Jitters | repeatable | estimator wrong keeps state
          WrongPlugins$SortsYetSaysEquivariant | permutation | under a permutation
          WrongPlugins$MedianThatSortsItsInput | in-range | after the aggregation wrong has read it
          WrongPlugins$ForgetsItsOffset | in-range | against an array of its own
          WrongPlugins$SteepWhenWide | aggregation-bound | the change of wrong
          WrongPlugins$BrieflyExpansive | non-expansive | 3.00
          """)
  void theClaimFailsAndNamesTheCause(String plugin, String claim, String cause) throws Exception {
    Findings findings = verifier(plugin, claim).examine();
    assertThat(findings.passed()).isFalse();
    assertThat(findings.toText()).contains(claim + " fails on", cause, "again: --claims " + claim);
  }

  /**
   * On a busy machine two threads seldom overlap, so this run is long. It ends at the first race.
   */
  @Test
  void aFieldThatThreadsShareIsFound() throws Exception {
    assertThat(
            verifier("WrongPlugins$SumsInAField", "repeatable")
                .tries(5000)
                .run()
                .get(0)
                .failure()
                .orElseThrow())
        .contains("aggregation wrong keeps state", "while another thread calls it");
  }

  @Test
  void aPrintedCounterexampleFailsAgainByItself() throws Exception {
    Verifier verifier = verifier("WrongFamilies$Notched", "frame");
    String counterexample = verifier.examine().toText().split("--case '", -1)[1].split("'", -1)[0];
    assertThat(verifier.replay(counterexample).examine().toText())
        .containsPattern("frame +fails +1 ")
        .contains("lambda = 0.4321");
  }
}
