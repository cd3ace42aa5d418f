package org.covscatter.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.BarPlot;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Svg;

/** Plots of a fitted bank. */
final class FilterFigures {
  private static final String EIGENVALUE = "eigenvalue λ of the operator";
  private static final int MOST_DOTS = 200;
  private static final int MOST_BARS = 20;

  private final FittedCst cst;
  private final Matrix curves;
  private final double[] eigenvalues;

  FilterFigures(FittedCst cst) {
    this.cst = cst;
    curves = cst.responseCurves();
    eigenvalues = cst.eigenvalues();
  }

  static String filterName(int scale) {
    StringBuilder name = new StringBuilder("h");
    Integer.toString(scale).chars().forEach(digit -> name.append((char) (digit - '0' + '₀')));
    return name.toString();
  }

  Svg kernels() {
    LinePlot plot = new LinePlot(EIGENVALUE, "response").rug(eigenvalues).including(0);
    for (int scale = 0; scale < cst.settings().scales(); scale++) {
      plot.add(
          filterName(scale),
          Svg.colour(scale),
          LinePlot.Stroke.LINE,
          curves.row(0),
          curves.row(1 + scale));
    }
    return plot.draw();
  }

  /**
   * Plots the responses by principal component. This spreads the eigenvalues evenly, whereas on the
   * λ axis most of them often share a few pixels.
   */
  Svg byComponent() {
    int[] shown = evenly(Math.min(cst.spectrum().rank() + 1, eigenvalues.length));
    double[] places = Arrays.stream(shown).mapToDouble(i -> i + 1).toArray();
    LinePlot plot =
        new LinePlot("principal component, by falling variance", "response").including(0);
    for (int scale = 0; scale < cst.settings().scales(); scale++) {
      double[] responses = cst.responses().row(scale);
      plot.add(
          filterName(scale),
          Svg.colour(scale),
          shown.length <= 80 ? LinePlot.Stroke.MARKED : LinePlot.Stroke.LINE,
          places,
          Arrays.stream(shown).mapToDouble(i -> responses[i]).toArray());
    }
    return plot.draw();
  }

  Svg frame() {
    double[] ends = {0, cst.gamma()};
    double lower = Math.pow(cst.frameBounds().lower(), 2);
    double upper = Math.pow(cst.frameBounds().upper(), 2);
    int[] shown = evenly(Math.min(cst.spectrum().rank() + 1, eigenvalues.length));
    return new LinePlot(EIGENVALUE, "sum of squared responses")
        .including(0, 1.1 * upper)
        .add(
            "Σ hⱼ(λ)²",
            Svg.colour(0),
            LinePlot.Stroke.LINE,
            curves.row(0),
            IntStream.range(0, curves.columns()).mapToDouble(i -> squares(curves, 1, i)).toArray())
        .add(
            "A² = " + Text.number(lower),
            Svg.colour(2),
            LinePlot.Stroke.DASHED,
            ends,
            new double[] {lower, lower})
        .add(
            "B² = " + Text.number(upper),
            Svg.colour(1),
            LinePlot.Stroke.DASHED,
            ends,
            new double[] {upper, upper})
        .add(
            "eigenvalues",
            Svg.INK,
            LinePlot.Stroke.DOTS,
            Arrays.stream(shown).mapToDouble(i -> eigenvalues[i]).toArray(),
            Arrays.stream(shown).mapToDouble(i -> squares(cst.responses(), 0, i)).toArray())
        .draw();
  }

  /** The scale whose wavelet at a column puts the most weight on the other columns. */
  int widestScale(int column) {
    return IntStream.range(0, cst.settings().scales())
        .boxed()
        .max(Comparator.comparingDouble(scale -> reach(wavelet(scale, column), column)))
        .orElseThrow();
  }

  Svg localised(int scale, int column) {
    double[] wavelet = wavelet(scale, column);
    BarPlot plot = new BarPlot("weight in the wavelet of " + filterName(scale));
    IntStream.range(0, wavelet.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> i == column ? Double.NEGATIVE_INFINITY : -Math.abs(wavelet[i])))
        .limit(MOST_BARS)
        .forEach(
            i ->
                plot.add(
                    cst.columnNames().get(i),
                    i == column ? Svg.INK : Svg.colour(scale),
                    wavelet[i],
                    0));
    return plot.draw();
  }

  private double[] wavelet(int scale, int column) {
    double[] impulse = new double[eigenvalues.length];
    impulse[column] = 1;
    return cst.filter(scale, impulse);
  }

  private static double reach(double[] wavelet, int column) {
    return Vectors.sumOfSquares(wavelet, 0, wavelet.length) - wavelet[column] * wavelet[column];
  }

  private static double squares(Matrix responses, int firstRow, int column) {
    return Vectors.sumOfSquares(responses.column(column), firstRow, responses.rows() - firstRow);
  }

  /** Up to {@link #MOST_DOTS} of the indices below {@code count}, the first and last included. */
  private static int[] evenly(int count) {
    return IntStream.range(0, MOST_DOTS)
        .map(i -> (int) Math.round(i * (count - 1.0) / (MOST_DOTS - 1)))
        .distinct()
        .toArray();
  }
}
