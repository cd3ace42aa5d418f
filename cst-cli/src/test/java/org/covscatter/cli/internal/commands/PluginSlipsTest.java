package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.covscatter.Matrix;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The slips of someone who writes a first plugin, and what the command says of them. */
class PluginSlipsTest {
  @TempDir Path folder;

  /** Returns [[1, r], [r, 1]], whose eigenvalues are 1 + r and 1 − r, or NaN for an r of 0. */
  public record Fixed(double r) implements MatrixEstimator {
    public Fixed() {
      this(0.5);
    }

    @Override
    public String name() {
      return "fixed";
    }

    @Override
    public Spec spec() {
      return Spec.of(name()).with("r", r);
    }

    @Override
    public Fixed configure(Spec spec) {
      return new Fixed(spec.number("r"));
    }

    @Override
    public Matrix estimate(Samples samples) {
      return Matrix.of(new double[][] {{r == 0 ? Double.NaN : 1, r}, {r, 1}});
    }
  }

  @Test
  void aClassThatIsNotRegisteredGetsANote() throws IOException {
    assertThat(fit("fixed", folder).err())
        .contains("registers nothing", "META-INF/services/", "unknown");
  }

  @Test
  void aServicesFileOfTheWrongNameGetsANote() throws IOException {
    register(folder, MatrixEstimator.class);
    assertThat(fit("fixed", folder).err())
        .contains("spi.MatrixEstimator in", "is not read", CovarianceEstimator.class.getName());
  }

  @Test
  void aClassInTwoPlacesGetsANoteButALibraryBesideItNone() throws IOException {
    Path classes = register(folder.resolve("classes"), CovarianceEstimator.class);
    Path jar = folder.resolve("old copy.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", true))) {
      register(zip.getPath("/"), CovarianceEstimator.class);
    }
    assertThat(CommandRun.of("plugins", "--plugins", jar, "--plugins", classes).succeeds().err())
        .contains("is registered in both " + jar + " and " + classes);
    assertThat(CommandRun.of("plugins", "--plugins", jar, "--plugins", folder).succeeds().err())
        .isEmpty();
  }

  @Test
  void anEstimateThatIsNoCovarianceIsNamed() throws IOException {
    register(folder, CovarianceEstimator.class);
    assertThat(fit("fixed", folder).succeeds().err()).doesNotContain("negative");
    assertThat(fit("fixed:r=3", folder).succeeds().err())
        .contains("the estimator fixed is far from a covariance", "sum to 50%");
    fit("fixed:r=0", folder).isRefused("the estimator fixed", "not finite");
  }

  private static Path register(Path root, Class<?> kind) throws IOException {
    Path services = Files.createDirectories(root.resolve("META-INF/services"));
    Files.writeString(services.resolve(kind.getName()), "# Mine\n" + Fixed.class.getName() + "\n");
    return root;
  }

  private CommandRun fit(String estimator, Path plugins) throws IOException {
    Path data = Files.writeString(folder.resolve("d.csv"), "a,b\n1.5,2\n3,1.5\n2,7\n");
    return CommandRun.of(
        "fit",
        data,
        "--model",
        folder.resolve("m.cst"),
        "--estimator",
        estimator,
        "--plugins",
        plugins);
  }
}
