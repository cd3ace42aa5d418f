package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugins;
import org.junit.jupiter.api.Test;

/** Worst cases, running them again, searching from them, and drawing them from a table. */
class TightnessTest {
  private static final Matrix TABLE = new Sample(300, 12, Sample.Shape.CORRELATED, 1, 5).matrix();

  private static Verifier of(Claim claim) {
    return Verifier.installed().with(List.of(claim, Fakes.installed("diffusion")));
  }

  private static Verifier of(String claim) {
    return of(Plugins.resolve(Claim.class, claim));
  }

  private static List<WorstCase> worstCases(Verifier verifier) {
    Findings findings = verifier.examine();
    assertThat(findings.passed()).as(findings.toText()).isTrue();
    return findings.worstCases(findings.verdicts().get(0));
  }

  private static void assertEachRunsAgain(Verifier verifier, List<WorstCase> cases) {
    assertThat(cases)
        .isNotEmpty()
        .allSatisfy(
            worst ->
                assertThat(worstCases(verifier.replay(worst.replay()))).containsExactly(worst));
  }

  @Test
  void eachDepthHasAWorstCaseThatGivesTheSameRatioAgain() {
    List<WorstCase> cases = worstCases(of("covariance-stability"));
    assertThat(cases).extracting(WorstCase::layers).containsExactly(2, 3, 4);
    assertEachRunsAgain(of("covariance-stability"), cases);
  }

  @Test
  void aSearchRaisesEachRatioButNeverPastOne() {
    Verifier verifier = of("covariance-stability").tries(60);
    List<WorstCase> drawn = worstCases(verifier);
    List<WorstCase> climbed = worstCases(verifier.search());
    assertThat(climbed).hasSameSizeAs(drawn);
    for (int depth = 0; depth < drawn.size(); depth++) {
      assertThat(climbed.get(depth).measurement().ratio())
          .isGreaterThan(drawn.get(depth).measurement().ratio())
          .isLessThanOrEqualTo(1);
    }
    assertEachRunsAgain(verifier, climbed);
  }

  /** The sum of x over √N·‖x‖ reaches 1 only where all entries are equal, by Cauchy–Schwarz. */
  @Test
  void aSearchFindsAViolationThatRandomCasesMiss() {
    Verifier verifier =
        of(
            new Fakes.Check(
                trial -> {
                  double[] x = trial.probes().row(0);
                  double bound = 0.999 * Math.sqrt(x.length) * Vectors.norm(x);
                  return x.length < 6
                      ? List.of()
                      : List.of(new Measurement("the sum", x.length * Vectors.mean(x), bound, 0));
                }));
    assertThat(verifier.examine().passed()).isTrue();
    assertThat(verifier.search().run().get(0).failure())
        .hasValueSatisfying(text -> assertThat(text).contains("the sum", "changed by the search"));
  }

  @Test
  void aTablesCasesUseItsRowsAndASubsampleOfThem() {
    Verifier verifier =
        of(new Fakes.Check(
                trial -> {
                  assertThat(trial.rows().toArray()).isDeepEqualTo(TABLE.toArray());
                  assertThat(trial.otherSignals().rows()).isEqualTo(40);
                  assertThat(List.of(TABLE.toArray()))
                      .usingRecursiveFieldByFieldElementComparator()
                      .contains(trial.otherSignals().row(39), trial.probes().row(0));
                  return List.of(new Measurement("nothing", 0, 0, 0));
                }))
            .data(TABLE)
            .subsample(40)
            .standardize(false)
            .tries(12);
    assertThat(worstCases(verifier)).extracting(WorstCase::layers).containsExactly(2, 3, 4);
  }

  @Test
  void aTablesCaseRunsAgainOnlyWithItsTable() {
    Verifier verifier = of("covariance-stability-sharp").data(TABLE);
    List<WorstCase> cases = worstCases(verifier);
    assertEachRunsAgain(verifier, cases);
    assertThatThrownBy(() -> of("covariance-stability-sharp").replay(cases.get(0).replay()).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs the table", "300 rows");
  }

  @Test
  void aBadCaseOrSubsampleIsRefused() {
    assertThatThrownBy(() -> of("frame").replay("{\"rows\": 3}").run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("it lacks");
    assertThatThrownBy(() -> of("frame").data(TABLE).subsample(300).examine())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("fewer than the table's 300");
  }
}
