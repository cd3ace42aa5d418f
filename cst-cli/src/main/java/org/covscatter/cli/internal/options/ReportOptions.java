package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.report.internal.OutputNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's page and its figures go. */
public final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 15,
      description = "Also write an HTML page with plots.")
  private @Nullable Path page;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      order = 16,
      description = "Also write each of that page's figures as SVG, and its numbers as CSV.")
  private @Nullable Path figures;

  public @Nullable Path page() {
    return page;
  }

  public @Nullable Path figures() {
    return figures;
  }

  /** Returns the outputs that were asked for, checked against the inputs. */
  public <R> OutputFiles<R> files(
      List<Path> inputs, OutputFiles.Writer<R> writePage, OutputFiles.Writer<R> writeFigures)
      throws IOException {
    return new OutputFiles<R>(inputs)
        .add(page, OutputNames::requirePage, writePage)
        .addFolder(figures, writeFigures);
  }
}
