package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.Spec;
import org.covscatter.spi.WaveletFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do with a faulty plugin that is installed. Public, so that those can load. */
public class FaultyPluginsInUseTest {
  public abstract static class Faulty implements Plugin {
    @Override
    public String name() {
      return "faulty";
    }
  }

  /** Its h₁ has a tent 1e-4 wide and 0.5 high: a slope of 10,000. */
  public static class Tent extends Faulty implements WaveletFamily {
    @Override
    public FilterBank design(int scales, double[] eigenvalues) {
      return (scale, lambda) ->
          1 + (scale == 1 ? Math.max(0, 0.5 - 1e4 * Math.abs(lambda - 0.70707)) : lambda);
    }
  }

  /** Reports 1/rate for its rate. */
  public static class Inverts extends Tent {
    private double rate = 1;

    @Override
    public Spec spec() {
      return Spec.of(name()).with("rate", 1 / rate);
    }

    @Override
    public Plugin configure(Spec spec) {
      Inverts configured = new Inverts();
      configured.rate = spec.number("rate");
      return configured;
    }
  }

  public static final class KeepsItsDefault extends Inverts {
    @Override
    public Plugin configure(Spec spec) {
      return this;
    }
  }

  public static final class Doubles extends Faulty implements Aggregation {
    @Override
    public boolean keepsSignal() {
      return true;
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      IntStream.range(0, length).forEach(i -> features[at + i] = 2 * signal[from + i]);
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return columns;
    }
  }

  public static final class DropsOne extends Faulty implements PruningPolicy {
    @Override
    public boolean keepsAll() {
      return true;
    }

    @Override
    public List<Branch> select(List<Branch> layer) {
      return layer.subList(1, layer.size());
    }
  }

  /** Fits the plain columns, but saves a model that standardises them if {@link #slips}. */
  public static class SavesAnother extends Faulty implements Method {
    boolean slips() {
      return true;
    }

    @Override
    public boolean isSavable() {
      return true;
    }

    @Override
    public Search search(SearchSpace space) {
      return fold -> fold.validate(Map.of(), this::fit);
    }

    private FittedMethod fit(Fold fold) {
      FittedReadout line = Ridge.of(1).fit(fold.train().rows(), fold.train().targets(), 1);
      Predictor.Member saved =
          new Predictor.Member(
              fold.base(slips()), FeatureScaling.NONE, line, Predictor.Link.IDENTITY);
      return new FittedMethod() {
        @Override
        public List<Predictor.Member> members() {
          return List.of(saved);
        }

        @Override
        public Matrix predict(Matrix rows) {
          return line.predict(rows);
        }
      };
    }
  }

  public static final class SavesItself extends SavesAnother {
    @Override
    boolean slips() {
      return false;
    }
  }

  @TempDir private Path folder;

  private CommandRun run(Class<?> kind, Class<?> plugin, Object... command) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(kind.getName()), plugin.getName());
    return CommandRun.of(
        Stream.concat(Stream.of(command), Stream.of("--plugins", folder.resolve("plugin")))
            .toArray());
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
              .mapToObj(noise -> "" + (shared + noise))
              .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve("data.csv"), lines);
  }

  @Test
  void aSpecThatDoesNotComeBackIsRefused() throws IOException {
    Object[] fit = {
      "fit", table(4), "--wavelets", "faulty:rate=4.0", "--model", folder.resolve("m.cst")
    };
    run(WaveletFamily.class, KeepsItsDefault.class, fit)
        .isRefused("'faulty:rate=4.0' comes back as 'faulty:rate=1'");
    run(WaveletFamily.class, Inverts.class, fit)
        .isRefused("'faulty:rate=4.0' comes back as 'faulty:rate=0.25'");
    fit[3] = "faulty:rate=1.0";
    run(WaveletFamily.class, Inverts.class, fit).succeeds();
  }

  @Test
  void aFitRefusesAFalseShortcutBeforeItTakesIt() throws IOException {
    Path out = folder.resolve("out.csv");
    run(
            Aggregation.class,
            Doubles.class,
            "transform",
            table(130),
            "--aggregation",
            "faulty",
            "--layers",
            2,
            "--out",
            out)
        .isRefused("faulty declares keepsSignal(), but");
    run(
            PruningPolicy.class,
            DropsOne.class,
            "transform",
            table(130),
            "--pruning",
            "faulty",
            "--layers",
            2,
            "--out",
            out)
        .isRefused("faulty declares keepsAll(), but");
    assertThat(out).doesNotExist();
  }

  @Test
  void inspectSeesASpikeThatIsATenThousandthWide() throws Exception {
    Path model = folder.resolve("model.cst");
    run(WaveletFamily.class, Tent.class, "fit", table(8), "--wavelets", "faulty", "--model", model)
        .succeeds();
    assertThat(CommandRun.of("inspect", model, "--json").json().getArray("lipschitz").getDouble(1))
        .isBetween(1e4, 1.02e4);
  }

  @Test
  void trainSavesNothingThatItDidNotScore() throws IOException {
    Path model = folder.resolve("m.cst");
    Object[] train = {"train", table(4), "--target", "c0", "--method", "faulty", "--model", model};
    run(Method.class, SavesAnother.class, train)
        .isRefused("faulty would save another model than it scored");
    assertThat(model).doesNotExist();
    run(Method.class, SavesItself.class, train).succeeds();
  }

  @Test
  void verifyTestsThePluginThatAnOptionNames() throws IOException {
    CommandRun run =
        run(
            Aggregation.class,
            Doubles.class,
            "verify",
            "--aggregation",
            "faulty",
            "--wavelets",
            "hann",
            "--claims",
            "keeps-signal,signal-stability");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("Likely cause: the aggregation faulty.")
        .contains("No stability claim applies");
  }

  @Test
  void aMethodsCounterexampleFailsAgainByItself() throws IOException {
    String printed =
        run(
                Method.class,
                SavesAnother.class,
                "verify",
                "--methods",
                "faulty",
                "--claims",
                "saved-model")
            .out();
    String counterexample = printed.split("--case '", -1)[1].split("'", -1)[0];
    assertThat(
            run(
                    Method.class,
                    SavesAnother.class,
                    "verify",
                    "--claims",
                    "saved-model",
                    "--case",
                    counterexample)
                .out())
        .containsPattern("saved-model +fails +1 ");
  }

  @Test
  void verifyNotesAMethodThatWasNotNamed() throws IOException {
    assertThat(
            run(
                    Method.class,
                    SavesAnother.class,
                    "verify",
                    "--wavelets",
                    "hann",
                    "--claims",
                    "affine")
                .succeeds()
                .out())
        .contains("note: the method faulty is installed, but is tested only when it is named");
  }
}
