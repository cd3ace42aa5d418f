package org.covscatter.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.internal.settings.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The list of commands, and the parser that chooses and runs one. */
@Command(
    name = "cst",
    description = "Covariance scattering transforms: untrained, stable features for tables.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = false,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Commands {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          DemoCommand.class,
          GenerateCommand.class,
          FitCommand.class,
          TransformCommand.class,
          InspectCommand.class,
          VerifyCommand.class,
          ProfileCommand.class,
          EvaluateCommand.class,
          SuiteCommand.class,
          ExperimentCommand.class,
          TrainCommand.class,
          PredictCommand.class,
          ExplainCommand.class,
          PluginsCommand.class,
          BenchCommand.class);

  private Commands() {}

  /** Runs the command that the arguments name, and returns its exit status. */
  public static int run(Streams streams, String... arguments) {
    try {
      if (arguments.length == 0) {
        overview().lines().forEach(streams::note);
        return ExitStatus.BAD_INPUT;
      }
      if (Set.of("--help", "-h", "help").contains(arguments[0])) {
        streams.print(overview());
        return ExitStatus.SUCCESS;
      }
      CommandLine parser = parser(arguments[0]);
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      CommandLine chosen =
          parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : parser;
      if (parser.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
        streams.print("cst " + Version.current() + "\n");
      } else if (!chosen.isUsageHelpRequested()
          && chosen.getCommand() instanceof Subcommand command) {
        return command.execute(streams);
      } else {
        streams.print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
      }
      return ExitStatus.SUCCESS;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      return ExitStatus.report(e, streams);
    }
  }

  /** Returns the parser of every command. */
  public static CommandLine parser() {
    return parser("");
  }

  /**
   * Builds a parser of the named command alone, or of all if none has that name. Building a
   * command's options is most of the start-up time.
   */
  private static CommandLine parser(String name) {
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream().filter(type -> command(type).name().equals(name)).toList();
    CommandLine parser = new CommandLine(new Commands());
    (named.isEmpty() ? COMMANDS : named)
        .forEach(type -> parser.addSubcommand(command(type).name(), type));
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  /**
   * Returns the list of commands for {@code cst --help}. It avoids the parser, which takes longer
   * to load than all the rest.
   */
  private static String overview() {
    StringBuilder text =
        new StringBuilder(
            "Covariance scattering transforms: untrained, stable features for tables.\n\nUsage: cst COMMAND [OPTIONS]\n\n");
    for (Class<? extends Subcommand> type : COMMANDS) {
      String name = command(type).name();
      text.append("  ")
          .append(name)
          .append(" ".repeat(12 - name.length()))
          .append(command(type).header()[0])
          .append('\n');
    }
    return text.append("\nStart with 'cst demo'. 'cst COMMAND --help' describes a command.\n")
        .append("'cst --version' prints the version.\n")
        .append("Exit status: 0 success, 1 a claim failed, 2 bad input, 3 any other failure.\n")
        .toString();
  }

  private static Command command(Class<? extends Subcommand> type) {
    return requireNonNull(type.getAnnotation(Command.class));
  }
}
