package org.covscatter.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covscatter.FittedCst;
import org.covscatter.Spectrum;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Svg;

/** Plots of the covariance on which a transform's filters are built. */
final class CovarianceFigures {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_NAMES = 30;
  private static final int SIDE = 420;
  private static final int LEFT = 200;
  private static final int TOP = 10;

  /** The number of shades on each side of 0. */
  private static final int SHADES = 16;

  private final FittedCst cst;
  private final boolean isGraph;
  private final int[] shown;

  CovarianceFigures(FittedCst cst, boolean isGraph) {
    this.cst = cst;
    this.isGraph = isGraph;
    shown = FilterFigures.evenlySpaced(cst.columnNames().size(), MOST_COLUMNS);
  }

  /** Returns the block of the covariance matrix that pairs these two lists of columns. */
  static double[][] covariances(Spectrum spectrum, int[] columns, int[] otherColumns) {
    double[] variances = spectrum.variances();
    // With fewer eigenvectors than columns, all other directions have this one variance.
    double residualVariance = spectrum.rank() < variances.length ? variances[spectrum.rank()] : 0;
    double[][] covariances = new double[columns.length][otherColumns.length];
    for (int k = 0; k < spectrum.rank(); k++) {
      double[] vector = spectrum.eigenvectors().row(k);
      for (int a = 0; a < columns.length; a++) {
        double weight = (variances[k] - residualVariance) * vector[columns[a]];
        for (int b = 0; b < otherColumns.length; b++) {
          covariances[a][b] +=
              weight * vector[otherColumns[b]]
                  + (k == 0 && columns[a] == otherColumns[b] ? residualVariance : 0);
        }
      }
    }
    return covariances;
  }

  String matrixCaption() {
    int columns = cst.columnNames().size();
    return "The matrix on which the filters are built, "
        + (isGraph
            ? "which off its diagonal has the weights of the graph"
            : "the covariance of the "
                + (cst.settings().standardize() ? "standardised " : "")
                + "columns")
        + ". The columns run in the table's order, downwards and to the right. The colours span the values off the diagonal."
        + (shown.length < columns
            ? Text.format(
                " Only %d evenly spaced columns of the %,d are drawn.", shown.length, columns)
            : "");
  }

  Svg matrix() {
    double[][] covariances = covariances(cst.spectrum(), shown, shown);
    int cell = Math.min(40, SIDE / shown.length);
    Svg svg = new Svg(Math.max(cell * shown.length, (2 * SHADES + 1) * 6) + 2 * TOP);
    svg.numbers("row", "column", "covariance");
    double largest = largestOffDiagonal(covariances);
    Map<Integer, List<int[]>> byShade = new TreeMap<>();
    for (int a = 0; a < shown.length; a++) {
      for (int b = 0; b < shown.length; b++) {
        int shade =
            (int) Math.round(SHADES * Math.max(-1, Math.min(1, covariances[a][b] / largest)));
        byShade
            .computeIfAbsent(shade, none -> new ArrayList<>())
            .add(new int[] {LEFT + b * cell, TOP + a * cell});
        svg.numbers(name(a), name(b), covariances[a][b]);
      }
    }
    byShade.forEach((shade, corners) -> svg.squares(corners, cell, colour(shade)));
    for (int a = 0; a < shown.length; a += (shown.length + MOST_NAMES - 1) / MOST_NAMES) {
      svg.text(LEFT - 6, TOP + cell * (a + 0.5), Svg.shorten(name(a), 28), Svg.Anchor.END, Svg.INK);
    }
    drawKey(svg, LEFT + cell * shown.length + 16, largest);
    return svg;
  }

  /**
   * Returns the value that gets the strongest colour. If the columns are uncorrelated, that is the
   * largest variance, so that rounding errors stay white.
   */
  private static double largestOffDiagonal(double[][] covariances) {
    double offDiagonal = 0;
    double diagonal = Double.MIN_NORMAL;
    for (int a = 0; a < covariances.length; a++) {
      diagonal = Math.max(diagonal, covariances[a][a]);
      for (int b = 0; b < a; b++) {
        offDiagonal = Math.max(offDiagonal, Math.abs(covariances[a][b]));
      }
    }
    return offDiagonal > Spectrum.ZERO_SHARE * diagonal ? offDiagonal : diagonal;
  }

  private static void drawKey(Svg svg, int left, double largest) {
    for (int shade = -SHADES; shade <= SHADES; shade++) {
      int top = TOP + 6 * (SHADES - shade);
      svg.squares(List.of(new int[] {left, top}, new int[] {left + 6, top}), 6, colour(shade));
      if (shade % SHADES == 0) {
        svg.text(
            left + 17,
            top + 3,
            Text.number(largest * shade / SHADES, 2),
            Svg.Anchor.START,
            Svg.INK);
      }
    }
  }

  /** From blue, for the most negative, through white to red. */
  private static String colour(int shade) {
    int full = shade < 0 ? 0x2166ac : 0xb2182b;
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      mixed |= (255 - (255 - (full >> shift & 255)) * Math.abs(shade) / SHADES) << shift;
    }
    return Text.format("#%06x", mixed);
  }

  private String name(int index) {
    return cst.columnNames().get(shown[index]);
  }

  String spectrumCaption() {
    return "The eigenvalues of that matrix, as shares of their sum. Those that are 0 are left out."
        + (isGraph
            ? " Here and below, a component is an eigenvector of that matrix, and its variance is the eigenvalue, not a variance of the rows."
            : "");
  }

  /** Plots each principal component's share of the variance, leaving out those that count as 0. */
  Svg spectrum() {
    double[] variances = cst.spectrum().variances();
    double total = Arrays.stream(variances).sum();
    int aboveZero =
        (int) Arrays.stream(variances).filter(w -> w >= Spectrum.ZERO_SHARE * variances[0]).count();
    int[] drawn = FilterFigures.evenlySpaced(aboveZero, FilterFigures.MOST_DOTS);
    return new LinePlot(FilterFigures.COMPONENT, "share of the variance")
        .wholeX()
        .logY()
        .add(
            "",
            Svg.colour(0),
            drawn.length <= 80 ? LinePlot.Stroke.MARKED : LinePlot.Stroke.LINE,
            Arrays.stream(drawn).mapToDouble(i -> i + 1).toArray(),
            Arrays.stream(drawn).mapToDouble(i -> variances[i] / total).toArray())
        .draw();
  }
}
