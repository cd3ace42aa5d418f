package org.covscatter.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.LinePlot;
import org.covscatter.report.internal.Svg;

/** Plots of a fitted bank. */
final class FilterFigures {
  private static final String EIGENVALUE = "eigenvalue λ of the operator";
  static final String COMPONENT = "principal component, by falling variance";
  static final int MOST_DOTS = 200;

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
    int[] shown = evenlySpaced(Math.min(cst.spectrum().rank() + 1, eigenvalues.length), MOST_DOTS);
    double[] components = Arrays.stream(shown).mapToDouble(i -> i + 1).toArray();
    LinePlot plot = new LinePlot(COMPONENT, "response").wholeX().including(0);
    for (int scale = 0; scale < cst.settings().scales(); scale++) {
      double[] responses = cst.responses().row(scale);
      plot.add(
          filterName(scale),
          Svg.colour(scale),
          shown.length <= 80 ? LinePlot.Stroke.MARKED : LinePlot.Stroke.LINE,
          components,
          Arrays.stream(shown).mapToDouble(i -> responses[i]).toArray());
    }
    return plot.draw();
  }

  Svg frame() {
    double[] ends = {0, cst.gamma()};
    double lower = Math.pow(cst.frameBounds().lower(), 2);
    double upper = Math.pow(cst.frameBounds().upper(), 2);
    int[] shown = evenlySpaced(Math.min(cst.spectrum().rank() + 1, eigenvalues.length), MOST_DOTS);
    return new LinePlot(EIGENVALUE, "sum of squared responses")
        .including(0, 1.1 * upper)
        .add(
            "Σ hⱼ(λ)²",
            Svg.colour(0),
            LinePlot.Stroke.LINE,
            curves.row(0),
            IntStream.range(0, curves.columns())
                .mapToDouble(i -> sumOfSquares(curves, 1, i))
                .toArray())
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
            Arrays.stream(shown).mapToDouble(i -> sumOfSquares(cst.responses(), 0, i)).toArray())
        .draw();
  }

  private static double sumOfSquares(Matrix responses, int firstRow, int column) {
    return Vectors.sumOfSquares(responses.column(column), firstRow, responses.rows() - firstRow);
  }

  /**
   * Returns at most so many evenly spaced indices below {@code count}, the first and last included.
   */
  static int[] evenlySpaced(int count, int maxCount) {
    return IntStream.range(0, maxCount)
        .map(i -> (int) Math.round(i * (count - 1.0) / (maxCount - 1)))
        .distinct()
        .toArray();
  }
}
