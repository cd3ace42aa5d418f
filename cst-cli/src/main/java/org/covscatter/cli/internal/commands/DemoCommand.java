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
import org.covscatter.cli.internal.demo.FeatureDrift;
import org.covscatter.cli.internal.demo.Sonar;
import org.covscatter.cli.internal.options.ReportOptions;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.OutputNames;
import org.covscatter.report.internal.Page;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    header = "See what the transform is for, on real sonar echoes.",
    description =
        "Runs the default wavelet families, and compares their stability and their predictions with baselines. Without --report, the page is cst-demo.html.")
final class DemoCommand extends ComputingCommand {
  private static final String PAGE = "cst-demo.html";
  private static final String REFERENCE = "krr";
  private static final int FOLDS = 10;

  // Small trees keep the demo short: the paper's whole grid takes several times as long.
  private static final String SCALES = "4";
  private static final String LAYERS = "1,2";

  @Mixin private ReportOptions report = new ReportOptions();

  @Override
  int run(Streams streams) throws IOException {
    Path page = page();
    OutputFiles<Page> files =
        new OutputFiles<Page>(List.of())
            .add(page, OutputNames::requirePage, Page::write)
            .addFolder(report.figures(), Page::writeFigures);
    preloadBackend();
    Sonar sonar = Sonar.read();
    List<String> families =
        Plugins.installed(WaveletFamily.class).stream()
            .filter(WaveletFamily::runsByDefault)
            .map(WaveletFamily::name)
            .toList();
    FeatureDrift drift = FeatureDrift.measure(sonar.echoes(), here(Cst.builder()), families);

    List<String> methods = new ArrayList<>(List.of("ridge", "pca"));
    methods.addAll(families);
    methods.addAll(List.of(REFERENCE, "ensemble:layers=1", "ensemble"));
    Evaluation evaluation =
        here(Study.builder())
            .classes(sonar.echoes(), sonar.objects())
            .methods(methods.toArray(String[]::new))
            .against(REFERENCE)
            .search("scales", SCALES)
            .search("layers", LAYERS)
            .folds(FOLDS)
            .build()
            .evaluate();
    String command =
        Text.format(
            "cst evaluate examples/sonar.csv --target object --folds %d --scales %s --layers %s \\\n"
                + "    --against %s --methods %s",
            FOLDS, SCALES, LAYERS, REFERENCE, String.join(",", methods));

    DemoReport findings = new DemoReport(sonar, drift, evaluation, REFERENCE, command);
    files.deliver(findings.toPage(), findings.toText() + "\nReport: " + page + "\n", streams);
    return ExitStatus.SUCCESS;
  }

  /** The default has one fixed name, so that each run replaces the last one's page. */
  private Path page() {
    Path named = report.page();
    if (named != null) {
      return named;
    }
    Path here = Path.of("").toAbsolutePath();
    return (Files.isWritable(here) ? here : Path.of(System.getProperty("java.io.tmpdir")))
        .resolve(PAGE);
  }
}
