package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.PluginSources;
import org.covscatter.internal.threads.Cores;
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
  private int threads = Cores.all();

  /** Does the command's job, with the plugins loaded, and returns its exit status. */
  abstract int run(Streams streams) throws IOException;

  final int execute(Streams streams) throws IOException {
    threads = Cores.atMost(threads);
    Thread thread = Thread.currentThread();
    ClassLoader original = thread.getContextClassLoader();
    PluginSources sources = new PluginSources(plugins);
    try (URLClassLoader loader = new URLClassLoader(sources.urls(), original)) {
      streams.printNotes(sources.notes());
      thread.setContextClassLoader(plugins.isEmpty() ? original : loader);
      return run(streams);
    } finally {
      thread.setContextClassLoader(original);
      finish();
    }
  }

  /** Runs after the job, however that ended. */
  void finish() {}

  final int threads() {
    return threads;
  }

  final List<Path> plugins() {
    return plugins;
  }
}
