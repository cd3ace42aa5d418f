package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Public, so that the plugins in it can be loaded. */
public class VerifyCommandTest {
  /** Its h₁ has the slope 2, and declares 1. */
  public static final class Boastful implements WaveletFamily {
    @Override
    public String name() {
      return "boastful";
    }

    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return new FilterBank() {
        @Override
        public double response(int scale, double lambda) {
          return scale == 1 ? 2 * lambda : 1;
        }

        @Override
        public OptionalDouble lipschitz(int scale) {
          return OptionalDouble.of(1);
        }
      };
    }
  }

  /** True of diffusion, and false of Hann. */
  public static final class NoGain implements Claim {
    @Override
    public String name() {
      return "no-gain";
    }

    @Override
    public List<Measurement> check(Trial trial) {
      return List.of(new Measurement("B", trial.fit().frameBounds().upper(), 1, trial.rounding()));
    }
  }

  @TempDir private Path folder;

  private Path install(Class<?> kind, Class<?> plugin) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(kind.getName()), plugin.getName());
    return folder;
  }

  @Test
  void printsEachClaimOnEachFamilyAndThePremisesThatAreLacking() {
    CommandRun run = CommandRun.of("verify", "--tries", 10).succeeds();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern(
            "^claim +abspline +cases +ratio +diffusion +cases +ratio +hann .*adaptive +cases +ratio\n")
        .containsPattern("\n\nclaim +heat-bands .* itersine .* meyer .* monic +cases +ratio\n")
        .containsPattern("\nframe-closed-form +not applicable( +holds +10 +1.000){3}\n")
        .contains("|h_j(a) - h_j(b)| <= P_j |a - b|")
        .containsPattern(
            "\nwavelet-stability +hann-adaptive, heat-bands, monic +kernels that stay fixed")
        .containsPattern(
            "\npruning-stability +pruning policy descending, pruning policy none +a declared threshold")
        .endsWith("Holds: 496. Fails: 0. Not applicable: 32. Seed: 1.\n");
  }

  @Test
  void testsExactlyTheSpecsAndClaimsThatAreNamed() throws Exception {
    JsonObject result =
        CommandRun.of(
                "verify",
                "--wavelets",
                "hann:overlap=4,warp=false,monic",
                "--wavelets",
                "monic",
                "--claims",
                "frame,sample-rate",
                "--tries",
                12,
                "--seed",
                9,
                "--json")
            .json();
    assertThat(result).containsEntry("passed", true).containsEntry("seed", 9);
    JsonArray verdicts = result.getArray("verdicts");
    assertThat(verdicts).hasSize(4);
    assertThat(verdicts.getObject(0))
        .containsEntry("wavelets", "hann:overlap=4,warp=false")
        .containsEntry("claim", "frame")
        .containsEntry("status", "holds")
        .containsEntry("cases", 12);
    assertThat(verdicts.getObject(3))
        .containsEntry("status", "not applicable")
        .containsEntry("worstRatio", null);
    assertThat(verdicts.getObject(3).getObject("missingPremises"))
        .containsOnlyKeys("monic:alpha=2,beta=2,resolution=20");
  }

  @Test
  void aFalseDeclarationExitsWithOneAndAShrunkCounterexample() throws Exception {
    CommandRun run =
        CommandRun.of(
            "verify",
            "--plugins",
            install(WaveletFamily.class, Boastful.class),
            "--wavelets",
            "boastful",
            "--claims",
            "lipschitz",
            "--seed",
            7);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .containsPattern("lipschitz +fails +1 +2.000")
        .contains(
            "lipschitz fails on boastful, with --seed 7:\n  |h1(",
            "--scales 2 --layers 1",
            "2 rows x 1 columns");
  }

  @Test
  void aTheoristsOwnClaimIsListedAndTested() throws Exception {
    install(Claim.class, NoGain.class);
    assertThat(CommandRun.of("plugins", "--plugins", folder).succeeds().out())
        .containsPattern("claim +no-gain")
        .containsPattern("claim +permutation +Theorem 1");
    CommandRun run =
        CommandRun.of(
            "verify",
            "--plugins",
            folder,
            "--claims",
            "no-gain",
            "--wavelets",
            "diffusion,hann",
            "--json");
    assertThat(run.status()).isEqualTo(1);
    JsonArray verdicts = JsonParser.object().from(run.out()).getArray("verdicts");
    assertThat(verdicts.getObject(0).getString("status")).isEqualTo("holds");
    assertThat(verdicts.getObject(1).getString("failure")).startsWith("B is 1.06066");
  }

  @Test
  void onATableGivesRatiosByDepthAReportAndCasesToRunAgain() throws Exception {
    Path data = folder.resolve("data.csv");
    Path page = folder.resolve("verdicts.html");
    CommandRun.of("generate", "--rows", 250, "--features", 10, "--out", data).succeeds();
    List<Object> command =
        List.of(
            "verify",
            data,
            "--exclude",
            "target",
            "--wavelets",
            "hann",
            "--claims",
            "covariance-stability",
            "--json");
    JsonArray worst = worstCases(command, "--report", page);
    assertThat(worst).extracting("layers").containsExactly(2, 3, 4);
    assertThat(worstCases(command, "--case", worst.getObject(1).getString("case")))
        .containsExactly(worst.getObject(1));
    assertThat(page)
        .content()
        .contains("<svg", "covariance-stability", "250 rows against that of 100")
        .doesNotContain(">2.5<");
    CommandRun.of("verify", data, "--report", data).isRefused("data.csv");
    CommandRun.of("verify", "--subsample", 50).isRefused("no DATA was given");
  }

  private static JsonArray worstCases(List<Object> command, Object... more) throws Exception {
    return CommandRun.of(Stream.concat(command.stream(), Stream.of(more)).toArray())
        .json()
        .getArray("verdicts")
        .getObject(0)
        .getArray("worstCases");
  }

  @Test
  void testsTheMethodsReadoutsAndTasksThatAreNamedAndNoFamily() throws Exception {
    assertThat(
            CommandRun.of(
                    "verify",
                    "--methods",
                    "mean,pca:components=2",
                    "--readout",
                    "ridge",
                    "--tasks",
                    "spike",
                    "--claims",
                    "parameters",
                    "--tries",
                    2,
                    "--json")
                .json()
                .getArray("verdicts"))
        .extracting("wavelets")
        .containsExactly(
            "method mean", "method pca:components=2", "readout ridge", "planted task spike");
    CommandRun.of("verify", "--claims", "held-out").isRefused("name one of the right kind");
  }

  @Test
  void refusesUnknownNamesAndNoTries() {
    CommandRun.of("verify", "--claims", "frames")
        .isRefused("unknown claim 'frames'", "frame-closed-form");
    CommandRun.of("verify", "--wavelets", "haar").isRefused("unknown wavelet family 'haar'");
    CommandRun.of("verify", "--tries", 0).isRefused("tries must be 1 or more");
  }
}
