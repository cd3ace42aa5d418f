package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.options.PluginSources;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.Claim;
import picocli.CommandLine.Command;

@Command(
    name = "plugins",
    header = "List what is installed.",
    description =
        "Each plugin is shown as the spec that selects it, with its parameters' defaults.")
final class PluginsCommand extends Subcommand {
  @Override
  int run(Streams streams) throws IOException {
    TextGrid grid = new TextGrid("kind", "spec", "description");
    PluginSources.kinds().forEach((label, kind) -> add(grid, label, kind));
    streams.print(grid);
    return ExitStatus.SUCCESS;
  }

  private static void add(TextGrid grid, String label, Class<? extends Plugin> kind) {
    for (Plugin plugin : Plugins.installed(kind)) {
      String statement = kind == Claim.class ? ((Claim) plugin).statement() : "";
      grid.add(
          label,
          plugin.spec().toString(),
          Stream.of(plugin.description(), statement)
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining(". It states: ")));
    }
  }
}
