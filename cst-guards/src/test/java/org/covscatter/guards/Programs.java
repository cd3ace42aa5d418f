package org.covscatter.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.cli.internal.commands.Commands;
import org.covscatter.cli.internal.console.Streams;

/** Runs programs in a folder, as a user would. */
final class Programs {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Programs() {}

  static String runJava(Path folder, String classPath, String mainClass, List<String> arguments)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(JAVA);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-cp", classPath, mainClass));
    command.addAll(arguments);
    return run(folder, new ProcessBuilder(command));
  }

  /** Returns the standard output of a program that must succeed. */
  static String run(Path folder, ProcessBuilder program) throws Exception {
    Path errors = folder.resolve("standard-error.txt");
    Process process = program.directory(folder.toFile()).redirectError(errors.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    assertThat(status).as("%s%s", output, Files.readString(errors)).isZero();
    return output;
  }

  /** Runs a command of ours in this process, and returns its standard output. It must succeed. */
  static String command(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Commands.run(
            new Streams(
                InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    assertThat(status).as(err.toString(UTF_8)).isZero();
    return out.toString(UTF_8);
  }
}
