package org.covscatter.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.covscatter.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class PluginsTest {
  public static final class SecondAbs implements Nonlinearity {
    @Override
    public String name() {
      return "abs";
    }

    @Override
    public Spec spec() {
      return Spec.of(name()).with("slope", 1);
    }

    @Override
    public void apply(double[] values, int from, int to) {}
  }

  public static final class YieldingAbs implements Nonlinearity {
    @Override
    public String name() {
      return "abs";
    }

    @Override
    public boolean yieldsName() {
      return true;
    }

    @Override
    public void apply(double[] values, int from, int to) {}
  }

  @TempDir Path folder;

  @Test
  void aPluginThatYieldsItsNameIsReplaced() throws Exception {
    withInstalled(
        YieldingAbs.class.getName(),
        () ->
            assertThat(Plugins.resolve(Nonlinearity.class, "abs"))
                .isNotInstanceOf(YieldingAbs.class));
  }

  @Test
  void defaultsAreWrittenOut() {
    assertThat(Plugins.resolve(PruningPolicy.class, "energy").spec()).hasToString("energy:tau=0.1");
    assertThat(Plugins.resolve(PruningPolicy.class, "energy:tau=.50").spec())
        .hasToString("energy:tau=0.5");
  }

  @Test
  void anUnknownNameOrParameterListsTheKnownOnes() {
    assertThatThrownBy(() -> Plugins.resolve(CovarianceOperator.class, "laplacian"))
        .hasMessage(
            "unknown covariance operator 'laplacian'; installed: inverted, log, normalized, precision");
    assertThatThrownBy(() -> Plugins.resolve(PruningPolicy.class, "energy:t=1"))
        .hasMessage("energy has no parameter 't'; it takes: tau");
    assertThatThrownBy(() -> Plugins.resolve(Nonlinearity.class, "abs:t=1"))
        .hasMessage("abs has no parameter 't'; it takes none");
  }

  @Test
  void twoPluginsWithOneNameAreBothNamed() throws Exception {
    assertRefused(SecondAbs.class.getName(), "'abs'", "builtin.Abs", "SecondAbs");
  }

  @Test
  void aListedClassThatIsAbsentIsNamed() throws Exception {
    assertRefused("com.example.Absent", "can't be loaded", "com.example.Absent");
  }

  @Test
  void parametersAreNeverSilentlyIgnored() {
    Plugin plugin = new SecondAbs();
    assertThat(plugin.configure(plugin.spec())).isSameAs(plugin);
    assertThatThrownBy(() -> plugin.configure(plugin.spec().with("slope", 2)))
        .hasMessageContaining("must override configure");
  }

  private void assertRefused(String provider, String... parts) throws Exception {
    withInstalled(
        provider,
        () ->
            assertThatThrownBy(() -> Plugins.installed(Nonlinearity.class))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(parts));
  }

  private void withInstalled(String provider, Runnable check) throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Nonlinearity.class.getName()), provider);
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      check.run();
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }
}
