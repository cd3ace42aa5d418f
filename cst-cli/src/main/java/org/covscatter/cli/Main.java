package org.covscatter.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.covscatter.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the {@code cst} command. */
@Command(
    name = "cst",
    description = "Covariance scattering transforms: untrained, stable features for tables.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.LibraryVersion.class,
    scope = CommandLine.ScopeType.INHERIT,
    usageHelpAutoWidth = false,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Main {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          DemoCommand.class,
          GenerateCommand.class,
          FitCommand.class,
          TransformCommand.class,
          InspectCommand.class,
          VerifyCommand.class,
          EvaluateCommand.class,
          ExperimentCommand.class,
          TrainCommand.class,
          PredictCommand.class,
          PluginsCommand.class,
          BenchCommand.class);

  private Main() {}

  /**
   * Runs a command, and exits with 0 for success, 1 for a claim that failed, 2 for bad input or
   * usage, or 3 for any other failure.
   */
  public static void main(String[] arguments) {
    System.exit(run(Streams.standard(), arguments));
  }

  static int run(Streams streams, String... arguments) {
    try {
      CommandLine parser = parser(arguments);
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      CommandLine chosen =
          parsed.hasSubcommand() ? parsed.subcommand().commandSpec().commandLine() : parser;
      if (parser.isVersionHelpRequested() || chosen.isVersionHelpRequested()) {
        streams.print("cst " + Version.current() + "\n");
      } else if (parser.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
        streams.print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else if (chosen.getCommand() instanceof Subcommand command) {
        return command.execute(streams);
      } else {
        parser.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(streams::note);
        return ExitStatus.BAD_INPUT;
      }
      return ExitStatus.SUCCESS;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      return ExitStatus.report(e, streams);
    }
  }

  /** Builds only the named command where there is one: reading annotations is most of start-up. */
  static CommandLine parser(String... arguments) {
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(type -> arguments.length > 0 && name(type).equals(arguments[0]))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(type -> parser.addSubcommand(name(type), type));
    parser
        .getCommandSpec()
        .usageMessage()
        .footer(
            "",
            "Start with 'cst demo'. 'cst COMMAND --help' describes a command.",
            "Exit status: 0 success, 1 a claim failed, 2 bad input, 3 any other failure.");
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static String name(Class<? extends Subcommand> type) {
    return requireNonNull(type.getAnnotation(Command.class)).name();
  }

  static final class LibraryVersion implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"cst " + Version.current()};
    }
  }
}
