package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.internal.settings.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each wrong plugin is installed as its author would install it, and the commands expose it. */
class WrongPluginsTest {
  @TempDir private Path folder;

  /** Runs a command with the plugin in its role, and with diffusion unless it is a family. */
  private CommandRun run(String plugin, Object... command) throws Exception {
    Class<?> type = Class.forName(getClass().getPackageName() + "." + plugin);
    List<Object> arguments = new ArrayList<>(List.of(command));
    for (Setting setting : Setting.values()) {
      if (setting.pluginKind().filter(kind -> kind.isAssignableFrom(type)).isPresent()) {
        Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        Files.writeString(
            services.resolve(setting.pluginKind().orElseThrow().getName()), type.getName());
        arguments.addAll(
            List.of("--plugins", folder.resolve("plugin"), "--" + setting.key(), "wrong"));
      } else if (setting == Setting.WAVELETS) {
        arguments.addAll(List.of("--wavelets", "diffusion"));
      }
    }
    return CommandRun.of(arguments.toArray());
  }

  /** One strong shared factor, so that the backend's power iteration converges. */
  private Path table(int columns) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    lines.add(IntStream.range(0, columns).mapToObj(i -> "c" + i).collect(Collectors.joining(",")));
    for (int row = 0; row < 200; row++) {
      double shared = random.nextGaussian();
      lines.add(
          random
              .doubles(columns)
              .mapToObj(own -> "" + (shared + own))
              .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve("data.csv"), lines);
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
  void verifyExitsWithOneAndNamesTheCause(String plugin, String claim, String cause)
      throws Exception {
    CommandRun run = run(plugin, "verify", "--claims", claim);
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(1);
    assertThat(run.out()).contains(claim + " fails on", cause, "again: --claims " + claim);
  }

  /**
   * On a busy machine two threads seldom overlap, so this run is long. It ends at the first race.
   */
  @Test
  void verifyFindsAFieldThatThreadsShare() throws Exception {
    CommandRun run =
        run("WrongPlugins$SumsInAField", "verify", "--claims", "repeatable", "--tries", 5000);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("aggregation wrong keeps state", "while another thread calls it");
  }

  @Test
  void aPrintedCounterexampleFailsAgainByItself() throws Exception {
    String plugin = "WrongFamilies$Notched";
    String printed = run(plugin, "verify", "--claims", "frame").out();
    String counterexample = printed.split("--case '", -1)[1].split("'", -1)[0];
    CommandRun again = run(plugin, "verify", "--claims", "frame", "--case", counterexample);
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.out()).containsPattern("frame +fails +1 ").contains("lambda = 0.4321");
  }

  @ParameterizedTest
  @CsvSource({"WrongPlugins$Squashes, keepsSignal", "WrongPlugins$DropsWeakBranches, keepsAll"})
  void aFitRefusesAFalseShortcutBeforeItTakesIt(String plugin, String declaration)
      throws Exception {
    run(plugin, "transform", table(130), "--layers", 2, "--out", folder.resolve("out.csv"))
        .isRefused("wrong declares " + declaration + "(), but");
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }

  @Test
  void inspectSeesASpikeThatIsATenThousandthWide() throws Exception {
    Path model = folder.resolve("model.cst");
    run("WrongFamilies$Spiked", "fit", table(8), "--model", model).succeeds();
    assertThat(CommandRun.of("inspect", model, "--json").json().getArray("lipschitz").getDouble(1))
        .isBetween(1e4, 1.02e4);
  }
}
