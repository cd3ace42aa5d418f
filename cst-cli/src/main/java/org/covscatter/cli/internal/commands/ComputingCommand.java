package org.covscatter.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.experiments.Study;
import org.covscatter.report.internal.Flags;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A command that computes features, and so takes {@code --backend}. */
abstract class ComputingCommand extends Subcommand {
  @Option(
      names = "--backend",
      paramLabel = "SPEC",
      order = 899,
      description = "What computes the transform: nd4j (default), or the slower, plainer indarray.")
  private List<String> backends = new ArrayList<>();

  @picocli.CommandLine.Spec private @Nullable CommandSpec spec;

  private @Nullable Thread preloading;

  /** Returns the backend that was named last. */
  final String backend() {
    return backends().get(backends().size() - 1);
  }

  final List<String> backends() {
    return backends.isEmpty() ? List.of("nd4j") : backends;
  }

  /** Sets a transform to run on this command's backend and cores. */
  final Cst.Builder onBackend(Cst.Builder builder) {
    return builder.backend(backend()).threads(threads());
  }

  /** Sets a study to run on this command's backend and cores, and to advise its options. */
  final Study.Builder onBackend(Study.Builder builder) {
    return builder.backend(backend()).threads(threads()).wording(Flags.WORDING);
  }

  /** Returns a loaded model that runs on this command's backend and cores. */
  final FittedCst onBackend(FittedCst model) {
    return model.withBackend(backend()).withThreads(threads());
  }

  /** Loads the backend's native libraries on a second core, while this one reads the input. */
  final void preloadBackend() {
    if (threads() > 1) {
      Thread loading =
          new Thread(
              () ->
                  Plugins.resolve(Backend.class, backend())
                      .moments(Matrix.builder(1, 1).build(), 1));
      // A failure here recurs where the backend is really used, and is reported there.
      loading.setUncaughtExceptionHandler((thread, failure) -> {});
      loading.start();
      preloading = loading;
    }
  }

  /**
   * Waits for the backend to load, since exiting while a native library loads can crash the
   * process.
   */
  @Override
  final void finish() {
    try {
      if (preloading != null) {
        preloading.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The arguments as given, quoted for a POSIX shell. */
  final String commandLine() {
    return requireNonNull(spec).root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w./,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "cst ", ""));
  }
}
