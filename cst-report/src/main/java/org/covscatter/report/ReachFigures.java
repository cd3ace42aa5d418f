package org.covscatter.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.Strip;
import org.covscatter.report.internal.Svg;

/**
 * Shows how far each filter spreads a single column over the others. The result of that spreading
 * is the filter's wavelet at the column. The column's own weight would dwarf the rest, so it is
 * given as a number and not drawn.
 */
final class ReachFigures {
  private static final int MOST_BARS = 20;
  private static final int LEFT = 200;
  private static final int LINE_HEIGHT = 54;
  private static final double ROUNDING = 1e-12;

  private final FittedCst cst;
  private final int column;

  /** What the text calls an entry of the matrix: a covariance, or an edge weight. */
  private final String entryName;

  private final List<double[]> wavelets;
  private final double[] covariances;

  /** The other columns, by falling covariance with this one. */
  private final int[] otherColumns;

  ReachFigures(FittedCst cst, int column, boolean isGraph) {
    this.cst = cst;
    this.column = column;
    entryName = isGraph ? "edge weight" : "covariance";
    int[] all = IntStream.range(0, cst.columnNames().size()).toArray();
    double[] impulse = new double[all.length];
    impulse[column] = 1;
    wavelets =
        IntStream.range(0, cst.settings().scales())
            .mapToObj(scale -> cst.filter(scale, impulse))
            .toList();
    covariances = CovarianceFigures.covariances(cst.spectrum(), new int[] {column}, all)[0];
    otherColumns = otherColumnsBy(other -> covariances[other]);
  }

  private int[] otherColumnsBy(IntToDoubleFunction size) {
    return IntStream.range(0, cst.columnNames().size())
        .filter(other -> other != column)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(size::applyAsDouble).reversed())
        .mapToInt(Integer::intValue)
        .toArray();
  }

  void addTo(Page page) {
    if (otherColumns.length == 0) {
      return;
    }
    String name = cst.columnNames().get(column);
    int widestScale =
        IntStream.range(0, wavelets.size())
            .boxed()
            .max(Comparator.comparingDouble(this::energyShareOnOtherColumns))
            .orElseThrow();
    page.heading("Reach")
        .figure(
            "reach",
            allScales(),
            Text.format(
                "What each filter makes of a row that is 1 at %1$s and 0 elsewhere: its wavelet at that column. The bars are the other columns, ordered by their %2$s with %1$s, which the top line shows. Each line has its own vertical scale.",
                name, entryName))
        .figure(
            "localised wavelet",
            largestWeights(widestScale),
            Text.format(
                "The columns that the wavelet of %s reaches most. Of all the filters, it spreads the largest share of its energy away from %s, where its weight is %s.",
                FilterFigures.filterName(widestScale),
                name,
                Text.number(wavelets.get(widestScale)[column], 3)));
  }

  private Svg allScales() {
    Svg svg = new Svg(LINE_HEIGHT * (wavelets.size() + 1) + 28);
    svg.numbers("line", "column", "value");
    drawLine(svg, 0, entryName, "", covariances, Svg.GREY);
    for (int scale = 0; scale < wavelets.size(); scale++) {
      double[] wavelet = wavelets.get(scale);

      drawLine(
          svg,
          scale + 1,
          FilterFigures.filterName(scale),
          isZero(scale)
              ? "is 0 here"
              : Text.format("%.1f%% of its energy spreads", 100 * energyShareOnOtherColumns(scale)),
          isZero(scale) ? new double[wavelet.length] : wavelet,
          Svg.colour(scale));
    }
    svg.text(
        (LEFT + Svg.WIDTH) / 2.0,
        LINE_HEIGHT * (wavelets.size() + 1) + 12,
        "the other columns, from the highest " + entryName + " to the lowest",
        Svg.Anchor.MIDDLE,
        Svg.INK);
    return svg;
  }

  private void drawLine(
      Svg svg, int line, String label, String remark, double[] values, String colour) {
    double middle = LINE_HEIGHT * (line + 0.5);
    double[] ordered = Arrays.stream(otherColumns).mapToDouble(other -> values[other]).toArray();
    // Each line is scaled to fill its height, which would make rounding errors look like structure.
    double noise = ROUNDING * Math.abs(values[column]);
    new Strip(LEFT, middle, Svg.WIDTH - LEFT - 12, LINE_HEIGHT - 14)
        .draw(
            svg,
            Arrays.stream(ordered).map(value -> Math.abs(value) < noise ? 0 : value).toArray(),
            colour);
    svg.text(LEFT - 12, middle - (remark.isEmpty() ? 0 : 8), label, Svg.Anchor.END, Svg.INK);
    svg.text(LEFT - 12, middle + 9, remark, Svg.Anchor.END, "#555");
    List<String> columns = cst.columnNames();
    svg.numbersByColumn(
        otherColumns.length,
        i -> List.of(label, columns.get(otherColumns[i]), values[otherColumns[i]]));
  }

  private Svg largestWeights(int scale) {
    double[] wavelet = wavelets.get(scale);
    BarPlot plot = new BarPlot("weight in the wavelet of " + FilterFigures.filterName(scale));
    Arrays.stream(otherColumnsBy(other -> Math.abs(wavelet[other])))
        .limit(MOST_BARS)
        .forEach(
            other -> plot.add(cst.columnNames().get(other), Svg.colour(scale), wavelet[other], 0));
    return plot.draw();
  }

  private double energyShareOnOtherColumns(int scale) {
    double[] wavelet = wavelets.get(scale);
    return isZero(scale)
        ? 0
        : 1 - wavelet[column] * wavelet[column] / Vectors.dot(wavelet, wavelet);
  }

  private boolean isZero(int scale) {
    return Arrays.stream(wavelets.get(scale))
        .allMatch(weight -> Math.abs(weight) <= ROUNDING * cst.frameBounds().upper());
  }
}
