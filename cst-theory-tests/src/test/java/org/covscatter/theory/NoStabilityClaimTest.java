package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.internal.notes.VerifierNote;
import org.junit.jupiter.api.Test;

/** A run with no failure must not pass for a guarantee that it never tested. */
class NoStabilityClaimTest {
  private static final String CAVEAT = "No stability claim applies to features that use the ";

  private record Halves(boolean isNonExpansive) implements Nonlinearity {
    @Override
    public String name() {
      return "halves";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      IntStream.range(from, to).forEach(i -> values[i] /= 2);
    }
  }

  private record First() implements Aggregation {
    @Override
    public String name() {
      return "first";
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("first");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = signal[from];
    }
  }

  private static Findings verify(String claim, Plugin... plugins) {
    return Verifier.installed()
        .with(List.of(Fakes.installed("diffusion"), Plugins.resolve(Claim.class, claim)))
        .with(List.of(plugins))
        .tries(5)
        .examine();
  }

  @Test
  void eachFormOfTheReportNamesEachPluginThatDeclaresTooLittle() {
    Findings findings = verify("signal-stability", new Halves(false), new First());
    assertThat(findings.passed()).isTrue();
    List<String> lines = findings.toText().lines().toList();
    assertThat(lines.subList(lines.size() - 3, lines.size()))
        .satisfiesExactly(
            line -> assertThat(line).startsWith(CAVEAT + "nonlinearity halves"),
            line -> assertThat(line).startsWith(CAVEAT + "aggregation first"),
            line -> assertThat(line).startsWith("Holds: 0. Fails: 0."));
    assertThat(findings.detailedNotes())
        .extracting(Note::kind)
        .containsOnly(VerifierNote.NO_STABILITY_CLAIM);
    assertThat(List.of(findings.toHtml(), findings.toJson(), findings.notes().toString()))
        .allSatisfy(text -> assertThat(text).contains(CAVEAT + "nonlinearity halves"));
  }

  @Test
  void itIsSaidAlsoWhereTheClaimHoldsForAnotherPlugin() {
    Findings findings =
        verify("signal-stability", new Halves(false), Plugins.resolve(Nonlinearity.class, "abs"));
    assertThat(findings.toText()).contains(CAVEAT + "nonlinearity halves", "Holds: 1.");
  }

  @Test
  void itIsNotSaidOfAPluginThatDeclaresEnoughOrInARunOnOtherClaims() {
    assertThat(verify("signal-stability", new Halves(true)).notes()).isEmpty();
    assertThat(verify("frame", new Halves(false)).notes()).isEmpty();
  }
}
