package org.covscatter.report;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covscatter.Feature;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Strip;
import org.covscatter.report.internal.Svg;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;

/** One row's way through the tree: the signal at each node, and the features that it becomes. */
final class RowFigure {
  private static final int MOST_LEAVES = 36;
  private static final int GREATEST_DEPTH = 3;
  private static final int TOP = 28;
  private static final int LINE_HEIGHT = 58;
  private static final int STRIP_HEIGHT = 32;
  private static final int GAP = 44;

  private final FittedCst cst;
  private final String name;
  private final TreeLayout layout;
  private final Map<TreePath, double[]> signals = new TreeMap<>();

  /** Each node's feature, if the aggregation gives only one. */
  private final Map<TreePath, String> features = new HashMap<>();

  RowFigure(FittedCst cst, String name, Matrix row) {
    this.cst = cst;
    this.name = name;
    layout = new TreeLayout(cst, MOST_LEAVES, GREATEST_DEPTH);
    Nonlinearity nonlinearity = Plugins.resolve(Nonlinearity.class, cst.settings().nonlinearity());
    signals.put(TreePath.ROOT, cst.standardize(row).row(0));
    for (TreePath path : layout.nodes()) {
      if (path.layer() > 0 && layout.isKept(path)) {
        double[] signal =
            cst.filter(
                path.scales().get(path.layer() - 1), requireNonNull(signals.get(path.parent())));
        nonlinearity.apply(path.lastBranch(), signal, 0, signal.length);
        signals.put(path, signal);
      }
    }
    List<Feature> outputs = cst.features();
    if (outputs.size() == cst.paths().size()) {
      double[] values = cst.transform(row).row(0);
      for (int i = 0; i < values.length; i++) {
        features.put(
            outputs.get(i).path(), outputs.get(i).name() + " = " + Text.number(values[i], 3));
      }
    }
  }

  String caption() {
    return Text.format(
            "The way of %s through the tree. Each node has a bar for each column, and its own vertical scale. The root x is the row%s, and each child is its parent after one filter and %s. ",
            name,
            cst.settings().standardize() ? ", standardised" : "",
            cst.settings().nonlinearity())
        + (features.isEmpty()
            ? Text.format(
                "Above each node is its root mean square. The aggregation %s turns each node into %s.",
                cst.settings().aggregation(),
                Text.count(cst.features().size() / cst.paths().size(), "feature"))
            : "Above each node is the feature that it becomes.")
        + (layout.isTruncated() ? " Deeper layers are too wide to draw." : "");
  }

  Svg draw() {
    Svg svg = new Svg(TOP + layout.leaves() * LINE_HEIGHT + 4);
    for (int layer = 0; layer <= layout.depth(); layer++) {
      svg.text(
          left(layer) + width() / 2,
          12,
          layer == 0 ? "layer 0: the row" : "layer " + layer,
          Svg.Anchor.MIDDLE,
          Svg.INK);
    }
    svg.numbers("path", "column", "value");
    for (TreePath path : layout.nodes()) {
      if (path.layer() > 0) {
        drawEdge(svg, path);
      }
      double[] signal = signals.get(path);
      if (signal == null) {
        svg.text(left(path.layer()), y(path), path + ", pruned", Svg.Anchor.START, "#777");
      } else {
        drawNode(svg, path, signal);
      }
    }
    return svg;
  }

  private void drawNode(Svg svg, TreePath path, double[] signal) {
    double left = left(path.layer());
    new Strip(left, y(path), width(), STRIP_HEIGHT).draw(svg, signal, TreeLayout.colour(path));
    double rootMeanSquare =
        Math.sqrt(Vectors.sumOfSquares(signal, 0, signal.length) / signal.length);
    String label = features.getOrDefault(path, path + ": " + Text.number(rootMeanSquare, 3));
    svg.text(
        left,
        y(path) - STRIP_HEIGHT / 2.0 - 9,
        Svg.shorten(label, (int) (width() + GAP) / 7),
        Svg.Anchor.START,
        Svg.INK);
    List<String> columns = cst.columnNames();
    svg.numbersByColumn(signal.length, i -> List.of(path, columns.get(i), signal[i]));
  }

  private void drawEdge(Svg svg, TreePath path) {
    double end = left(path.layer());
    double bend = end - GAP + 12;
    double from = y(path.parent());
    svg.line(
        new double[] {end - GAP + 3, bend, bend, end - 4},
        new double[] {from, from, y(path), y(path)},
        Svg.GREY,
        1,
        false);
    String filter = FilterFigures.filterName(path.scales().get(path.layer() - 1));
    svg.text(bend + 4, y(path) - 9, filter, Svg.Anchor.START, TreeLayout.colour(path));
  }

  private double width() {
    return (Svg.WIDTH - 20.0 - GAP * layout.depth()) / (layout.depth() + 1);
  }

  private double left(int layer) {
    return 10 + layer * (width() + GAP);
  }

  private double y(TreePath path) {
    return TOP + 8 + LINE_HEIGHT * layout.line(path);
  }
}
