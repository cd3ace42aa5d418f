package org.covscatter.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command shares: {@code --plugins} and {@code --threads}. */
abstract class Subcommand {
  @Option(
      names = "--plugins",
      paramLabel = "JAR",
      order = 900,
      description = "A jar, or a folder of classes, with more plugins. May be repeated.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 901,
      description = "The most cores to use (default: all).")
  private int threads = Runtime.getRuntime().availableProcessors();

  private @Nullable Thread preloading;

  /** Does the command's job, with the plugins loaded, and returns its exit status. */
  abstract int run(Streams streams) throws IOException;

  final int execute(Streams streams) throws IOException {
    if (threads < 1) {
      throw InvalidInputException.of("threads must be at least 1, but is %d", threads);
    }
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(pluginUrls(), original)) {
      thread.setContextClassLoader(plugins.isEmpty() ? original : loader);
      return run(streams);
    } finally {
      thread.setContextClassLoader(original);
      awaitPreloading();
    }
  }

  final int threads() {
    return Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  final List<Path> plugins() {
    return plugins;
  }

  /** Loads the backend's native libraries on a second core, while this one reads the input. */
  final void preloadBackend() {
    if (threads() > 1) {
      Thread loading =
          new Thread(
              () ->
                  Plugins.resolve(Backend.class, "nd4j").moments(Matrix.builder(1, 1).build(), 1));
      // A failure here recurs where the backend is really used, and is reported there.
      loading.setUncaughtExceptionHandler((thread, failure) -> {});
      loading.start();
      preloading = loading;
    }
  }

  /** Exiting in the middle of loading a native library can crash the process. */
  private void awaitPreloading() {
    try {
      if (preloading != null) {
        preloading.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private URL[] pluginUrls() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path plugin : plugins) {
      if (!Files.exists(plugin)) {
        throw InvalidInputException.of("--plugins %s: there is no such file", plugin);
      }
      if (!Files.isDirectory(plugin)) {
        try {
          new ZipFile(plugin.toFile()).close();
        } catch (IOException e) {
          throw new InvalidInputException("--plugins " + plugin + ": it is not a readable jar", e);
        }
      }
      urls.add(plugin.toUri().toURL());
    }
    return urls.toArray(URL[]::new);
  }
}
