package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import com.grack.nanojson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.covscatter.cli.internal.options.PluginSources;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.TheoryProperties;
import org.covscatter.theory.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Each mistake fails the claim that names it, through the command and as a property, and its twin
 * passes.
 */
class TwinsTest {
  private static Plugin underTest;

  @TempDir private Path folder;

  /** What a plugin's author writes. */
  static final class Inherited extends TheoryProperties {
    Inherited() {
      super(
          underTest instanceof WaveletFamily
                  || underTest instanceof Method
                  || underTest instanceof Readout
                  || underTest instanceof PlantedTask
              ? new Plugin[] {underTest}
              : new Plugin[] {underTest, Plugins.resolve(WaveletFamily.class, "diffusion")});
    }
  }

  @AfterEach
  void forgetTheMistake() {
    System.clearProperty(Twins.MISTAKEN);
    System.clearProperty("cst.theory.seed");
  }

  private static Class<?> type(String twin) throws ClassNotFoundException {
    return Class.forName(Twins.class.getName() + "$" + twin);
  }

  private Path install(String twin, Class<?> kind) throws Exception {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(kind.getName()), type(twin).getName());
    return folder.resolve("plugin");
  }

  private CommandRun verify(String twin, String claims) throws Exception {
    Class<?> type = type(twin);
    var kind =
        PluginSources.kinds().entrySet().stream()
            .filter(entry -> entry.getValue().isAssignableFrom(type))
            .findFirst()
            .orElseThrow();
    String flag = "--" + kind.getKey() + (kind.getKey().matches("method|task") ? "s" : "");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "verify",
                "--plugins",
                install(twin, kind.getValue()),
                flag,
                "twin",
                "--claims",
                claims));
    if (!kind.getKey().matches("wavelets|method|readout|task")) {
      arguments.addAll(List.of("--wavelets", "diffusion"));
    }
    return CommandRun.of(arguments.toArray());
  }

  private static TestExecutionSummary property(String twin, String claim) throws Exception {
    underTest = (Plugin) type(twin).getConstructor().newInstance();
    System.setProperty("cst.theory.seed", "1");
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
    assertThat(verify(twin, claim).succeeds().out()).containsPattern(claim + " +holds");
    assertThat(property(twin, claim).getTestsSucceededCount()).isEqualTo(1);

    System.setProperty(Twins.MISTAKEN, "true");
    CommandRun run = verify(twin, claim);
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(1);
    assertThat(run.out())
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
    assertThat(verify("DerivativeOfTheDefault", "gradient,derivative,frame").out().lines().limit(5))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("Likely cause: the nonlinearity twin."),
            line ->
                assertThat(line)
                    .startsWith("The simplest claim that is broken is derivative: rho' and U'"),
            line -> assertThat(line).startsWith("Here, the error of the derivative"),
            line -> assertThat(line).endsWith("these fail: gradient."),
            line -> assertThat(line).isEmpty());
  }

  @Test
  void aMethodsCounterexampleFailsAgainByItself() throws Exception {
    System.setProperty(Twins.MISTAKEN, "true");
    String printed =
        verify("CentresItsTestRows", "row-by-row").out().split("--case '", -1)[1].split("'", -1)[0];
    CommandRun again =
        CommandRun.of(
            "verify",
            "--plugins",
            folder.resolve("plugin"),
            "--claims",
            "row-by-row",
            "--case",
            printed);
    assertThat(again.out()).as(again.err()).containsPattern("row-by-row +fails +1 ");
  }

  @ParameterizedTest
  @CsvSource({"DropsItsValue, twin:rate=1", "MisreportsItsValue, twin:rate=0.25"})
  void aSpecThatDoesNotComeBackIsRefusedInUse(String twin, String echo) throws Exception {
    Path table = folder.resolve("data.csv");
    CommandRun.of("generate", "--rows", 30, "--features", 4, "--out", table).succeeds();
    Object[] fit = {
      "fit",
      table,
      "--plugins",
      install(twin, WaveletFamily.class),
      "--wavelets",
      "twin:rate=4.0",
      "--model",
      folder.resolve("m.cst")
    };
    CommandRun.of(fit).succeeds();
    System.setProperty(Twins.MISTAKEN, "true");
    CommandRun.of(fit).isRefused("'twin:rate=4.0' comes back as '" + echo + "'");
  }

  @Test
  void trainSavesNothingThatItDidNotScore() throws Exception {
    Path table = folder.resolve("data.csv");
    Path model = folder.resolve("m.cst");
    CommandRun.of("generate", "--rows", 60, "--features", 4, "--out", table).succeeds();
    Object[] train = {
      "train",
      table,
      "--target",
      "target",
      "--plugins",
      install("SavesAnotherModel", Method.class),
      "--method",
      "twin",
      "--model",
      model
    };
    System.setProperty(Twins.MISTAKEN, "true");
    CommandRun.of(train).isRefused("twin would save another model than it scored");
    assertThat(model).doesNotExist();
    System.clearProperty(Twins.MISTAKEN);
    CommandRun.of(train).succeeds();
  }

  @Test
  void aUsersMethodThatWasNotNamedGetsANote() throws Exception {
    CommandRun run =
        CommandRun.of(
            "verify",
            "--plugins",
            install("ScoresDistances", Method.class),
            "--wavelets",
            "hann",
            "--claims",
            "affine");
    assertThat(run.succeeds().out())
        .contains("Note: the method twin is installed, but is tested only when it is named");
    CommandRun.of("verify", "--claims", "held-out").isRefused("name one of the right kind");
  }

  @Test
  void builtInMethodsReadoutsAndTasksKeepTheirPromises() throws Exception {
    JsonObject result =
        CommandRun.of(
                "verify",
                "--methods",
                "mean,ridge,pca:components=2,krr,hann:scales=4,layers=2",
                "--readout",
                "ridge,kernel",
                "--tasks",
                "spike",
                "--tries",
                6,
                "--json")
            .json();
    assertThat(result.getArray("verdicts")).hasSize(7 * 8 + 3);
    assertThat(result.getBoolean("passed")).isTrue();
  }
}
