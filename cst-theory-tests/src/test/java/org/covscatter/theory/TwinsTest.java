package org.covscatter.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Each mistake fails the claim that names it, in a verifier and as a property, and its twin passes.
 */
class TwinsTest {
  private static Plugin underTest;

  /** What a plugin's author writes. */
  static final class Inherited extends TheoryProperties {
    Inherited() {
      super(withAFamily(underTest).toArray(Plugin[]::new));
    }
  }

  /** A part of a transform is tested with one family, for speed. */
  private static List<Plugin> withAFamily(Plugin plugin) {
    return plugin instanceof WaveletFamily || PluginRole.ofStudyPlugin(plugin).isPresent()
        ? List.of(plugin)
        : List.of(plugin, Fakes.installed("diffusion"));
  }

  private static Plugin create(String twin) throws Exception {
    return Class.forName(Twins.class.getName() + "$" + twin)
        .asSubclass(Plugin.class)
        .getConstructor()
        .newInstance();
  }

  private static Findings verify(String twin, String... claims) throws Exception {
    return Verifier.installed()
        .with(withAFamily(create(twin)))
        .with(Stream.of(claims).map(claim -> Plugins.resolve(Claim.class, claim)).toList())
        .examine();
  }

  @AfterEach
  void forgetTheMistake() {
    System.clearProperty(Twins.MISTAKEN);
  }

  private static TestExecutionSummary property(String twin, String claim) throws Exception {
    underTest = create(twin);

    String method =
        Pattern.compile("-(.)")
            .matcher(claim)
            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectMethod(Inherited.class, method, Trial.class))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.shrinking.default", "OFF")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            listener);
    return listener.getSummary();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DropsItsValue | parameters | and reports 'twin:rate=1'
          ConfiguresItself | parameters | configure() changes the wavelet family twin itself
          MisreportsItsValue | parameters | and reports 'twin:rate=
          RoundsOnlyInItsSpec | parameters | and as its own spec
          SlopeOfTheDefault | lipschitz | against a bound of
          UnderflowsWhenWide | well-formed | = NaN on
          DerivativeOfTheDefault | derivative | the derivative of the nonlinearity twin
          DerivativeOfTheDefault | gradient | where differences give
          DeclaresForOtherValues | non-expansive | against a bound of
          RightForGammaOne | well-formed | outside [0, gamma =
          AddsIntoItsOutput | in-range | on a range that held other values
          BindsItself | bind | when it is bound for another
          AveragesEachChunk | chunks | when the rows come shuffled in
          RefersToItself | chunks | can't travel to a cluster
          SampleVariances | backend-moments | error of the variances
          ForgetsTheDivisors | backend-moments | spectrum(divisors)
          MergesUnweighted | backend-moments | after merging
          CarriesItsModel | fold-state | the method twin keeps state
          FitsTheWholeFold | fold-state | ignores the fold that it is given
          ReportsItsTrainError | held-out | the method twin
          CentresItsTestRows | row-by-row | when its row comes
          SavesAnotherModel | saved-model | what its members() would save
          ScoresDistances | predictions | the highest score must name the class
          ReadsItsSettingLate | search-settings | accepts alpha=nonsense
          LeavesOutOnlyTheRow | held-out | a held-out train row's group
          IgnoresTheWeights | uses-weights | fits the same model to balanced rows
          DrawsItsOwnDirection | task-draws | between two draws
          """)
  void theMistakeFailsByNameAndItsTwinPasses(String twin, String claim, String finding)
      throws Exception {
    assertThat(verify(twin, claim).verdicts())
        .extracting(Verdict::status)
        .containsExactly(Verdict.Status.HOLDS);
    assertThat(property(twin, claim).getTestsSucceededCount()).isEqualTo(1);

    System.setProperty(Twins.MISTAKEN, "true");
    Findings findings = verify(twin, claim);
    assertThat(findings.passed()).isFalse();
    assertThat(findings.toText())
        .containsPattern("^Likely cause: the [a-z ]+ twin\\.\n")
        .contains(claim + " fails on", finding);
    assertThat(property(twin, claim).getFailures())
        .singleElement()
        .satisfies(
            failure -> assertThat(failure.getException()).isInstanceOf(AssertionError.class));
  }

  @Test
  void oneBugThatFailsSeveralClaimsHasOneCause() throws Exception {
    System.setProperty(Twins.MISTAKEN, "true");
    assertThat(
            verify("DerivativeOfTheDefault", "gradient", "derivative", "frame")
                .toText()
                .lines()
                .limit(5))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("Likely cause: the nonlinearity twin."),
            line ->
                assertThat(line)
                    .startsWith("The simplest claim that is broken is derivative: rho' and U'"),
            line -> assertThat(line).startsWith("Here, the error of the derivative"),
            line -> assertThat(line).endsWith("these fail: gradient."),
            line -> assertThat(line).isEmpty());
  }
}
