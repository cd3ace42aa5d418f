package org.covscatter.cli;

import org.covscatter.cli.internal.commands.Commands;
import org.covscatter.cli.internal.console.Streams;

/** The entry point of the {@code cst} command. */
public final class Main {
  private Main() {}

  /**
   * Runs a command, and exits with 0 for success, 1 for a claim that failed, 2 for bad input or
   * usage, or 3 for any other failure.
   */
  public static void main(String[] arguments) {
    configureParser();
    System.exit(Commands.run(Streams.standard(), arguments));
  }

  static void configureParser() {
    // Stop picocli looking up classes that no option needs: each lookup would open every jar.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.ansi", "false");
  }
}
