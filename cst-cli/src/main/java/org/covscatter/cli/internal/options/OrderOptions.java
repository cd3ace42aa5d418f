package org.covscatter.cli.internal.options;

import java.io.IOException;
import org.covscatter.data.Table;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The order of the rows, for forward folds. */
public final class OrderOptions {
  @Option(
      names = "--order",
      paramLabel = "COL",
      order = 22,
      description =
          "A column of numbers or dates, for rows in time order: each model then learns only from rows before those that it predicts.")
  private @Nullable String column;

  @Option(
      names = "--gap",
      paramLabel = "ROWS",
      order = 23,
      description =
          "With --order, leave out so many rows before those that are predicted (default: 0).")
  private int gap;

  public boolean anyGiven() {
    return column != null || gap != 0;
  }

  @Nullable String column() {
    return column;
  }

  void addTo(Study.Builder study, Table table) throws IOException {
    study.gap(gap);
    if (column != null) {
      study.order(table.order());
    }
  }
}
