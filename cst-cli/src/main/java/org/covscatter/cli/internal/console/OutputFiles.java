package org.covscatter.cli.internal.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.TableWriter;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;

/**
 * The files that a command writes beside its printed result. They are checked before the work
 * starts, and if writing one fails, the other files and the printed result are still written.
 */
public final class OutputFiles<R> {
  /** Writes a result to a file, or to a folder. */
  public interface Writer<R> {
    void write(R result, Path target) throws IOException;
  }

  private final List<Path> inputs;
  private final Map<Path, Writer<R>> outputs = new LinkedHashMap<>();
  private final Set<Path> reserved = new HashSet<>();

  /** Starts with the files that must not be replaced. */
  public OutputFiles(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** Marks a file as written by this run, and throws if another output already goes there. */
  public OutputFiles<R> reserve(@Nullable Path file) {
    if (file != null && !reserved.add(file.toAbsolutePath().normalize())) {
      throw InvalidInputException.of(
          "two results would be written to %s; give each its own file", file);
    }
    return this;
  }

  /** Adds a file, unless it is null. {@code checkName} refuses a name that doesn't suit it. */
  public OutputFiles<R> add(@Nullable Path file, Consumer<Path> checkName, Writer<R> writer)
      throws IOException {
    if (file != null) {
      TableWriter.checkNotInput(file, inputs);
      AtomicFile.requireWritable(file);
      reserve(file);
      checkName.accept(file);
      outputs.put(file, writer);
    }
    return this;
  }

  /** Adds a folder of files whose names only the result knows, unless it is null. */
  public OutputFiles<R> addFolder(@Nullable Path folder, Writer<R> writer) {
    if (folder != null) {
      OutputNames.requireFolder(folder);
      reserve(folder);
      outputs.put(folder, (result, target) -> writeFolder(target, result, writer));
    }
    return this;
  }

  /**
   * Writes to a temporary folder first, to learn the files' names. A file whose name is an input's
   * or another output's is left out.
   */
  private void writeFolder(Path folder, R result, Writer<R> writer) throws IOException {
    Path draft = Files.createTempDirectory(Files.createDirectories(folder), ".cst-");
    List<Step> moves = new ArrayList<>();
    try {
      writer.write(result, draft);
      for (Path file : list(draft)) {
        Path target = folder.resolve(String.valueOf(file.getFileName()));
        moves.add(
            () -> {
              TableWriter.checkNotInput(target, inputs);
              reserve(target);
              Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
            });
      }
      runAll(moves.iterator());
    } finally {
      for (Path file : list(draft)) {
        Files.delete(file);
      }
      Files.delete(draft);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  public boolean isEmpty() {
    return outputs.isEmpty();
  }

  /**
   * Writes every file and prints the text, and only then throws the first failure. A closed output
   * pipe doesn't count as a failure.
   */
  public void writeAndPrint(R result, String text, Streams streams) throws IOException {
    List<Step> steps = new ArrayList<>();
    outputs.forEach(
        (target, writer) ->
            steps.add(
                () -> {
                  writer.write(result, target);
                  streams.note("Wrote " + target + ".");
                }));
    steps.add(
        () -> {
          try {
            streams.print(text);
          } catch (Streams.ClosedPipeException e) {
            // The rest of the text is not wanted, and the exit status should still tell the
            // outcome.
          }
        });
    runAll(steps.iterator());
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void runAll(Iterator<Step> steps) throws IOException {
    while (steps.hasNext()) {
      try {
        steps.next().run();
      } catch (IOException | RuntimeException first) {
        try {
          runAll(steps);
        } catch (IOException | RuntimeException later) {
          first.addSuppressed(later);
        }
        throw first;
      }
    }
  }
}
