package org.covscatter.cli;

import java.io.IOException;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.data.SyntheticData;
import org.covscatter.internal.Sums;
import org.covscatter.report.internal.Text;
import org.covscatter.report.internal.TextGrid;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.WaveletFamily;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    header = "See what the transform is for, on synthetic data.",
    description = "Runs every installed wavelet family, and compares its stability with PCA's.")
final class DemoCommand extends Subcommand {
  private static final int ROWS = 1000;
  private static final int FEW_ROWS = 50;
  private static final int COLUMNS = 20;
  private static final int COMPONENTS = 10;

  @Override
  int run(Streams streams) throws IOException {
    preloadBackend();
    Matrix rows = SyntheticData.of(ROWS, COLUMNS, 0.5, 0).readAll().features();
    Matrix few = rows.selectRows(IntStream.range(0, FEW_ROWS).toArray());
    TextGrid grid = new TextGrid("method", "features", "change");
    for (WaveletFamily family : Plugins.installed(WaveletFamily.class)) {
      FittedCst cst = Cst.builder().wavelets(family).threads(threads()).build().fit(rows);
      add(
          grid,
          "CST, " + family.name(),
          cst.transform(rows),
          cst.withCovarianceOf(few).transform(rows));
    }
    FittedCst plain = Cst.builder().threads(threads()).build().fit(rows);
    Matrix signals = plain.standardize(rows);
    Matrix scores = scores(signals, plain.spectrum(), plain.spectrum());
    add(
        grid,
        "PCA, signs aligned",
        scores,
        scores(signals, plain.withCovarianceOf(few).spectrum(), plain.spectrum()));
    streams.print(
        Text.format(
            """
            A covariance scattering transform (CST) runs each row of a table through a tree of
            wavelet filters on the columns' covariance. Like PCA, it needs no labels.

            Here are %,d synthetic rows of %d correlated columns. How much do the features change
            when the covariance is estimated from only %d of them? (Mean squared change, as a
            share of the features' mean square.)

            %s
            Next: cst transform YOUR.csv --out features.csv
            """,
            ROWS, COLUMNS, FEW_ROWS, grid));
    return ExitStatus.SUCCESS;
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

  /**
   * Projects on the leading eigenvectors, each with the sign that is closest to the reference's.
   */
  private static Matrix scores(Matrix signals, Spectrum spectrum, Spectrum reference) {
    Matrix.Builder scores = Matrix.builder(signals.rows(), COMPONENTS);
    for (int component = 0; component < COMPONENTS; component++) {
      double[] vector = spectrum.eigenvectors().row(component);
      double sign =
          Math.signum(Sums.dot(vector, 0, reference.eigenvectors().row(component), 0, COLUMNS));
      for (int row = 0; row < signals.rows(); row++) {
        scores.set(row, component, sign * Sums.dot(vector, 0, signals.row(row), 0, COLUMNS));
      }
    }
    return scores.build();
  }
}
