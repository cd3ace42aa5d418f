package org.covscatter.cli.internal.commands;

import java.io.IOException;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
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
    add(grid, "wavelets", WaveletFamily.class);
    add(grid, "operator", CovarianceOperator.class);
    add(grid, "nonlinearity", Nonlinearity.class);
    add(grid, "aggregation", Aggregation.class);
    add(grid, "pruning", PruningPolicy.class);
    add(grid, "estimator", CovarianceEstimator.class);
    add(grid, "backend", Backend.class);
    add(grid, "method", Method.class);
    add(grid, "readout", Readout.class);
    add(grid, "claim", Claim.class);
    streams.print(grid);
    return ExitStatus.SUCCESS;
  }

  private static void add(TextGrid grid, String label, Class<? extends Plugin> kind) {
    for (Plugin plugin : Plugins.installed(kind)) {
      grid.add(label, plugin.spec().toString(), plugin.description());
    }
  }
}
