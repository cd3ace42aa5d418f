package org.covscatter.cli.internal.console;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.covscatter.InvalidInputException;
import org.covscatter.report.internal.Flags;
import picocli.CommandLine;

/** The exit statuses, and the one line that goes with a failure. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int CLAIM_FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int FAILURE = 3;

  private ExitStatus() {}

  /**
   * Prints a failure as one line, and returns its exit status. A closed output pipe is no failure.
   */
  public static int report(Throwable thrown, Streams streams) {
    Throwable failure =
        thrown instanceof UncheckedIOException wrapped
            ? requireNonNull(wrapped.getCause())
            : thrown;
    if (failure instanceof Streams.ClosedPipeException) {
      return SUCCESS;
    }
    if (System.getenv("CST_DEBUG") != null) {
      thrown.printStackTrace(streams.err());
    }
    if (failure instanceof CommandLine.ParameterException usage) {
      streams.note("cst: " + describe(usage));
      return BAD_INPUT;
    }
    if (failure instanceof InvalidInputException invalid) {
      streams.note("cst: " + invalid.note().text(Flags.WORDING));
      return BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      streams.note(
          "cst: out of memory ("
              + failure.getMessage()
              + "); give Java more, as in JAVA_OPTS=-Xmx8g");
    } else if (failure instanceof UnsatisfiedLinkError) {
      streams.note("cst: " + failure.getMessage());
    } else if (failure instanceof IOException) {
      streams.note("cst: input or output failed: " + failure.getMessage());
    } else {
      streams.note("cst: " + failure + "; set CST_DEBUG=1 to see where");
    }
    return FAILURE;
  }

  private static String describe(CommandLine.ParameterException usage) {
    String advice = "see '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (usage instanceof CommandLine.UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      advice = "did you mean " + String.join(" or ", unknown.getSuggestions()) + "?";
    }
    return usage.getMessage() + "; " + advice;
  }
}
