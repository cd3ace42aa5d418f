package org.covscatter.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.covscatter.cli.internal.console.Streams;

/** One run of the command in this process. */
record CommandRun(int status, String out, String err) {
  static CommandRun of(Object... arguments) {
    return withInput("", arguments);
  }

  static CommandRun withInput(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams =
        new Streams(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            false);
    int status =
        Commands.run(streams, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new CommandRun(status, text(out), text(err));
  }

  /** Help and notes end their lines as the system does, and tests expect the same on each. */
  private static String text(ByteArrayOutputStream stream) {
    return stream.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  /** The restricted real tables, or skips the test. */
  static Path realData(String name) {
    Path file = Path.of(System.getProperty("cst.test.data"), name);
    assumeTrue(Files.exists(file), "the real tables are not distributed with the project");
    return file;
  }

  CommandRun succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Bad input: status 2, no result, and a last line that names the cause. */
  void isRefused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("Exception", "\tat ");
    assertThat(err.lines().filter(line -> line.startsWith("cst: ")))
        .singleElement()
        .asString()
        .contains(parts);
  }

  JsonObject json() throws JsonParserException {
    return JsonParser.object().from(succeeds().out);
  }
}
