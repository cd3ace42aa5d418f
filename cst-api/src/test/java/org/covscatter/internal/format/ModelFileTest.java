package org.covscatter.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.covscatter.Examples;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Nonlinearity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class ModelFileTest {
  private final Matrix rows = Examples.named(Examples.correlated(30, 5, 1));
  private final FittedCst fitted =
      Examples.builder().layers(3).pruning("energy:tau=0.2").build().fit(rows);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"30, 5, true", "4, 12, false", "5, 1, true"})
  void aModelOpensWholeWithoutItsWavelets(int count, int columns, boolean standardize)
      throws Exception {
    Matrix data = Examples.correlated(count, columns, 2);
    FittedCst original =
        Examples.builder()
            .wavelets(
                Examples.family(
                    "uninstalled",
                    (scale, lambda) -> scale == 1 && lambda < 0.5 ? 0 : Math.exp(-scale * lambda)))
            .layers(3)
            .nonlinearity("tanh")
            .aggregation("quantiles:levels=0.1/0.9")
            .pruning("energy:tau=0.45")
            .estimator("ledoit-wolf")
            .standardize(standardize)
            .build()
            .fit(data);
    FittedCst loaded = FittedCst.load(saved(original));

    Examples.assertClose(loaded.transform(data), original.transform(data), 0);
    assertThat(describe(loaded)).isEqualTo(describe(original));
    assertThat(loaded.certificates().lipschitz().get(1)).isEmpty();
    assertThat(Files.readAllBytes(saved(loaded))).isEqualTo(Files.readAllBytes(saved(original)));
    assertThatThrownBy(() -> loaded.withCovarianceOf(data))
        .hasMessageContaining("unknown wavelet family 'uninstalled'");
  }

  @Test
  void aPredictorAveragesItsMembersAndKeepsThem() throws Exception {
    FittedCst plain = Examples.builder().layers(1).standardize(false).build().fit(rows);
    double[] none = new double[fitted.featureNames().size()];
    Path file = folder.resolve("trained.cst");
    Predictor.of(
            "age",
            List.of(
                new Predictor.Member(
                    plain, new double[] {0, 0, 2, 0, 0}, 1, Predictor.Link.IDENTITY),
                new Predictor.Member(fitted, none, Math.log(7), Predictor.Link.LOG)))
        .save(file);
    Predictor loaded = Predictor.load(file);

    assertThat(loaded.target()).isEqualTo("age");
    assertThat(loaded.predict(rows))
        .containsExactly(
            Arrays.stream(rows.column(2)).map(x -> (2 * x + 1 + 7) / 2).toArray(), within(1e-12));
    assertThat(FittedCst.load(file).settings()).isEqualTo(plain.settings());
    assertThatThrownBy(() -> Predictor.load(saved(fitted))).hasMessageContaining("no readout");
  }

  @Test
  void aMemberThatIsListedAgainCountsAgainButIsSavedOnce() throws Exception {
    FittedCst plain = Examples.builder().layers(1).standardize(false).build().fit(rows);
    Predictor.Member third =
        new Predictor.Member(plain, new double[] {0, 0, 1, 0, 0}, 0, Predictor.Link.IDENTITY);
    Predictor.Member eight = new Predictor.Member(plain, new double[5], 8, Predictor.Link.IDENTITY);
    Path file = folder.resolve("weighted.cst");
    Predictor.of("y", List.of(third, eight, third, third)).save(file);
    Predictor loaded = Predictor.load(file).withThreads(1);

    assertThat(loaded.predict(rows))
        .containsExactly(
            Arrays.stream(rows.column(2)).map(x -> 0.75 * x + 2).toArray(), within(1e-12));
    assertThat(loaded.members())
        .extracting(Predictor.Member::intercept)
        .containsExactly(0.0, 8.0, 0.0, 0.0);
    assertThat(new HashSet<>(loaded.members())).hasSize(2);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(zip.stream().filter(entry -> entry.getName().endsWith("weights.npy"))).hasSize(2);
    }
    for (String wrong : List.of("[0,2,0,0]", "[0,0,0,0]")) {
      Path edited =
          rewritten(
              file,
              "manifest.json",
              bytes -> new String(bytes, UTF_8).replace("[0,1,0,0]", wrong).getBytes(UTF_8));
      assertThatThrownBy(() -> Predictor.load(edited)).hasMessageContaining("readout.averaged");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"softplus", "abs"})
  void aPluginThatItsSpecCannotRecreateIsNotSaved(String name) throws Exception {
    Path file = Files.writeString(folder.resolve("earlier.cst"), "earlier");
    FittedCst custom = Examples.builder().nonlinearity(Examples.softplus(name)).build().fit(rows);
    assertThatThrownBy(() -> custom.save(file))
        .hasMessageContaining("the spec '" + name + "' does not recreate");
    assertThat(file).hasContent("earlier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\":1 | \"format\":6 | newer format 6",
        "\"scales\":4 | \"scales\":5 | curves.npy is not an array",
        "\"scales\":4 | \"scales\":\"4\" | settings.scales must be a number",
        "\"paths\":[[], | \"paths\":[ | paths[0] must be the next node",
        "region1 | region0 | different names",
        "\"layers\":3 | \"layers\":2 | shorter than the number of layers",
        "\"gamma\":10 | \"gamma\":-10 | gamma must be above 0",
        "\"gamma\":10.0 | \"gamma\":1e999 | gamma must be a finite number",
        "\"energy\": | \"energy\":- | energies[0] must be the energy",
        "\"transforms\":[ | \"transforms\":[],\"later\":[ | a list of one or more",
        "\"lipschitz\":[ | \"lipschitz\":[1, | a list of 4",
        "\"abs\" | \"cube\" | unknown nonlinearity 'cube'",
        "{\"format\" | [\"format\" | not a JSON object"
      })
  void aWrongManifestIsExplained(String from, String to, String cause) throws Exception {
    Path file =
        rewritten(
            saved(fitted),
            "manifest.json",
            bytes -> new String(bytes, UTF_8).replace(from, to).getBytes(UTF_8));
    assertThatThrownBy(() -> FittedCst.load(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }

  /**
   * The instance is of the installed class and gives its spec, but has state that the spec omits.
   */
  @Test
  void stateThatASpecOmitsIsNoticed() throws Exception {
    FittedCst leaky = Examples.builder().nonlinearity(new Leaky(0.5)).build().fit(rows);
    FittedCst picky = Examples.builder().aggregation(new Entry(1)).build().fit(rows);
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Nonlinearity.class.getName()), Leaky.class.getName());
    Files.writeString(services.resolve(Aggregation.class.getName()), Entry.class.getName());
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThatThrownBy(() -> saved(leaky)).hasMessageContaining("all its parameters in its spec");
      assertThatThrownBy(() -> saved(picky)).hasMessageContaining("all its parameters in its spec");
      assertThat(
              saved(
                  Examples.builder().nonlinearity("leaky").aggregation("entry").build().fit(rows)))
          .isNotEmptyFile();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  public record Leaky(double slope) implements Nonlinearity {
    public Leaky() {
      this(0.1);
    }

    @Override
    public String name() {
      return "leaky";
    }

    @Override
    public void apply(double[] values, int from, int to) {
      for (int i = from; i < to; i++) {
        values[i] = Math.max(values[i], slope * values[i]);
      }
    }
  }

  public record Entry(int place) implements Aggregation {
    public Entry() {
      this(0);
    }

    @Override
    public String name() {
      return "entry";
    }

    @Override
    public List<String> outputs(List<String> columns) {
      return List.of("entry");
    }

    @Override
    public void apply(double[] signal, int from, int length, double[] features, int at) {
      features[at] = signal[from + place];
    }
  }

  @Test
  void aModelMayUnpackToItsLimitAndNoFurther() {
    ModelArchive.requireOpenable("it", 32.0 * (1 << 30));
    assertThatThrownBy(() -> ModelArchive.requireOpenable("it", 32.0 * (1 << 30) + 1))
        .hasMessageStartingWith("it unpacks to 34,359,738,369 bytes");
  }

  @Test
  void anAbsentOrCutOffFileIsNamed() throws Exception {
    Path file = folder.resolve("cut.cst");
    assertThatThrownBy(() -> FittedCst.load(file))
        .hasMessageContainingAll("cut.cst", "no such file");
    byte[] whole = Files.readAllBytes(saved(fitted));
    for (int length : new int[] {0, 10, whole.length / 2, whole.length - 1}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> FittedCst.load(file)).hasMessageContainingAll("cut.cst", "cut off");
    }
  }

  /** Checksums cover all content, so a damaged file that opens must still be the same model. */
  @Test
  void randomDamageGivesTheSameModelOrAClearError() throws Exception {
    byte[] whole = Files.readAllBytes(saved(fitted));
    Random random = new Random(1);
    Path file = folder.resolve("damaged.cst");
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] damaged = whole.clone();
      // Most bytes are numbers, so two trials in three aim at the manifest or the directory.
      int place = random.nextInt(trial % 3 == 0 ? whole.length : 800);
      damaged[trial % 3 == 1 ? whole.length - 1 - place : place] ^=
          (byte) (1 + random.nextInt(255));
      Files.write(file, damaged);
      try {
        Examples.assertClose(FittedCst.load(file).transform(rows), fitted.transform(rows), 0);
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("damaged.cst");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(750);
  }

  @Test
  void randomEditsBehindValidChecksumsGiveAModelOrAClearError() throws Exception {
    Path whole = saved(fitted);
    Random random = new Random(2);
    List<String> entries =
        List.of(
            "manifest.json",
            "manifest.json",
            "transform0/eigenvectors.npy",
            "transform0/variances.npy",
            "transform0/responses.npy");
    byte[] alphabet = "0123456789-.e,:[]{}\"n".getBytes(UTF_8);
    int opened = 0;
    for (int trial = 0; trial < 600; trial++) {
      Path file =
          rewritten(
              whole,
              entries.get(trial % entries.size()),
              bytes -> {
                bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
                return bytes;
              });
      try {
        FittedCst loaded = FittedCst.load(file);
        assertThat(loaded.transform(Matrix.of(rows.toArray())).columns())
            .isEqualTo(loaded.featureNames().size());
        assertThat(loaded.certificates().lipschitz()).hasSize(4);
        opened++;
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining(file.toString());
      }
    }
    assertThat(opened).isBetween(50, 550);
  }

  private static List<Object> describe(FittedCst cst) {
    return List.of(
        cst.settings(),
        cst.featureNames(),
        cst.hasColumnNames(),
        cst.fittedRows(),
        cst.energies(),
        cst.certificates(),
        cst.gamma(),
        Arrays.deepToString(
            new Object[] {
              cst.columnMeans(),
              cst.eigenvalues(),
              cst.spectrum().variances(),
              cst.responses().toArray(),
              cst.responseCurves().toArray()
            }));
  }

  private Path saved(FittedCst cst) throws IOException {
    Path file = Files.createTempFile(folder, "model", ".cst");
    cst.save(file);
    return file;
  }

  private Path rewritten(Path model, String name, UnaryOperator<byte[]> edit) throws IOException {
    Path file = folder.resolve("edited.cst");
    try (ZipFile in = new ZipFile(model.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(0);
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(entry.getName().equals(name) ? edit.apply(bytes) : bytes);
      }
    }
    return file;
  }
}
