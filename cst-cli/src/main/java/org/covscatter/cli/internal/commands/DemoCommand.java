package org.covscatter.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.baselines.Pca;
import org.covscatter.cli.internal.console.ExitStatus;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.data.SyntheticData;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.internal.support.Text;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    header = "See what the transform is for, on synthetic data.",
    description =
        "Runs the default wavelet families, and compares their stability and their predictions with baselines.")
final class DemoCommand extends ComputingCommand {
  private static final int ROWS = 1000;
  private static final int FEW_ROWS = 50;
  private static final int COLUMNS = 20;
  private static final int COMPONENTS = 10;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 1,
      description = "Where to write the HTML page (default: a new temporary folder).")
  private @Nullable Path report;

  @Override
  int run(Streams streams) throws IOException {
    preloadBackend();
    Matrix rows = SyntheticData.of(ROWS, COLUMNS, 0.5, 0).readAll().features();
    Matrix few = rows.selectRows(IntStream.range(0, FEW_ROWS).toArray());
    TextGrid grid = new TextGrid("method", "features", "change");
    for (WaveletFamily family : families()) {
      FittedCst cst = here(Cst.builder()).wavelets(family).build().fit(rows);
      add(
          grid,
          "CST, " + family.name(),
          cst.transform(rows),
          cst.withCovarianceOf(few).transform(rows));
    }
    FittedCst plain = here(Cst.builder()).build().fit(rows);
    Matrix signals = plain.standardize(rows);
    Pca pca = Pca.of(plain.spectrum(), COMPONENTS);
    Pca moved = Pca.of(plain.withCovarianceOf(few).spectrum(), COMPONENTS).alignedWith(pca);
    add(grid, "PCA, signs aligned", pca.project(signals), moved.project(signals));
    Evaluation evaluation = compare();
    Path page =
        report != null ? report : Files.createTempDirectory("cst-demo").resolve("report.html");
    evaluation.writeReport(page);
    streams.print(
        Text.format(
            """
            A covariance scattering transform (CST) runs each row of a table through a tree of
            wavelet filters on the columns' covariance. Like PCA, it needs no labels.

            Here are %,d synthetic rows of %d correlated columns. How much do the features change
            when the covariance is estimated from only %d of them? (Mean squared change, as a
            share of the features' mean square.)

            %s
            And how well do they predict a target from 100 labeled rows? This one is linear, so
            ridge regression on all columns is the method to come close to.

            %s
            Next: cst transform YOUR.csv --out features.csv
                  cst evaluate YOUR.csv --target COLUMN
            Report: %s
            """,
            ROWS, COLUMNS, FEW_ROWS, grid, evaluation.toText(), page));
    return ExitStatus.SUCCESS;
  }

  private static List<WaveletFamily> families() {
    return Plugins.installed(WaveletFamily.class).stream()
        .filter(WaveletFamily::runsByDefault)
        .toList();
  }

  private Evaluation compare() {
    String families = families().stream().map(WaveletFamily::name).collect(Collectors.joining(","));
    return here(Study.builder())
        .methods("mean", "ridge", "pca", families)
        .search("scales", "4")
        .search("layers", "2")
        .search("components", Integer.toString(COMPONENTS))
        .splits(5)
        .command("cst demo")
        .build()
        .evaluate();
  }

  private static void add(TextGrid grid, String method, Matrix before, Matrix after) {
    double change = 0;
    double size = 0;
    for (int row = 0; row < before.rows(); row++) {
      for (int column = 0; column < before.columns(); column++) {
        change += Math.pow(after.get(row, column) - before.get(row, column), 2);
        size += Math.pow(before.get(row, column), 2);
      }
    }
    grid.add(
        method, Integer.toString(before.columns()), Text.format("%.1f%%", 100 * change / size));
  }
}
