package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.Cst;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.OutputFiles;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.cli.internal.demo.DemoReport;
import org.covscatter.cli.internal.demo.ExampleTable;
import org.covscatter.cli.internal.demo.TableFindings;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.experiments.Study;
import org.covscatter.report.internal.OutputNames;
import org.covscatter.report.internal.Page;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    header = "See where the transform helps and where it doesn't, on two real tables.",
    description =
        "Compares predictions with and without scattering on textures and on biopsies, draws which columns are neighbours, and compares the features' stability with PCA's. Without --report, the page is cst-demo.html.")
final class DemoCommand extends ComputingCommand {
  private static final String PAGE = "cst-demo.html";

  @Mixin private ReportOptions report = new ReportOptions();

  @Override
  int run(Streams streams) throws IOException {
    Path page = page();
    OutputFiles<Page> files =
        new OutputFiles<Page>(List.of())
            .add(page, OutputNames::requirePage, Page::write)
            .addFolder(report.figures(), Page::writeFigures);
    preloadBackend();

    List<String> families =
        Plugins.installed(WaveletFamily.class).stream()
            .filter(WaveletFamily::runsByDefault)
            .map(WaveletFamily::name)
            .toList();
    List<TableFindings> tables = new ArrayList<>();
    for (ExampleTable table : ExampleTable.values()) {
      tables.add(
          TableFindings.measure(
              table, onBackend(Study.builder()), () -> onBackend(Cst.builder()), families));
    }
    DemoReport findings = new DemoReport(tables);
    files.writeAndPrint(findings.toPage(), findings.toText() + "\nReport: " + page + "\n", streams);
    return ExitStatus.SUCCESS;
  }

  /** The default has one fixed name, so that each run replaces the last one's page. */
  private Path page() {
    Path named = report.page();
    if (named != null) {
      return named;
    }
    Path workingFolder = Path.of("").toAbsolutePath();
    return (Files.isWritable(workingFolder)
            ? workingFolder
            : Path.of(System.getProperty("java.io.tmpdir")))
        .resolve(PAGE);
  }
}
